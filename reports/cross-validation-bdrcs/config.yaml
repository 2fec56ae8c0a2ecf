# Lambda and r of BD-RCS as published, under the paper's protocol, leaving one image out at a time.
# The difference from the best setting shows whether a rank above 4 changes anything.
name: cross-validation-bdrcs
title: Cross-validation of bdrcs
note: >-
  All six bundled scenes. Out of sample: each scene's λ and r are chosen without it, and the other
  constants come from the paper, its demo and its images.
images: [dataset:bundled]
prepare: {size: 128, pad: 5}
blurs: [{type: motion, length: 7, angle: 130}, {type: motion, length: 11, angle: 30}]
kernelSize: tight
methods:
  - {name: bdrcs, lambda: [0.001, 0.01, 0.1, 1], rank: [1, 2, 4, 8]}
crossValidate: {parameters: [lambda, rank], metric: isnr}
