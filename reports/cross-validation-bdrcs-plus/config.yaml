# Lambda and r of bdrcs-plus, leaving one image out at a time. The blur is as in a photograph,
# because that is what the defaults are for.
name: cross-validation-bdrcs-plus
title: Cross-validation of bdrcs-plus
note: >-
  All six bundled scenes. Each scene's λ and r are chosen without it, but the other constants are
  in-sample.
images: [dataset:bundled]
prepare: {size: 256}
blurs: [{type: motion, length: 15, angle: 30}, {type: shake, size: 19, seed: 1}]
boundary: open
bits: 8
noise: 0.005
kernelSize: 25
methods:
  - {name: bdrcs-plus, lambda: [0.01, 0.03, 0.1, 0.3, 1], rank: [1, 2, 4]}
crossValidate: {parameters: [lambda, rank], metric: isnr}
