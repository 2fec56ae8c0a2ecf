# Lambda and r of bdrcs-alt, under the paper's protocol, leaving one image out at a time.
name: cross-validation-bdrcs-alt
title: Cross-validation of bdrcs-alt, an extension of BD-RCS
note: >-
  All six bundled scenes. Each scene's λ and r are chosen without it. The other constants were chosen
  mostly on other scenes, but three of these are in-sample.
images: [dataset:bundled]
prepare: {size: 200, pad: 5}
blurs: [{type: motion, length: [9, 15], angle: [30, 130]}]
kernelSize: tight
methods:
  - {name: bdrcs-alt, lambda: [0.006, 0.06, 0.2, 0.6, 2, 6, 60], rank: [1, 2, 4]}
crossValidate: {parameters: [lambda, rank], metric: isnr}
