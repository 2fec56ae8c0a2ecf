# The pruning and the smoothing of bdrcs-plus, leaving one image out at a time. The blur is as in a
# photograph, because that is what the defaults are for.
name: cross-validation-bdrcs-plus
title: Cross-validation of bdrcs-plus
note: >-
  All six bundled scenes. Each scene's two values are chosen without it, but the other constants are
  in-sample.
images: [dataset:bundled]
prepare: {size: 256}
blurs: [{type: motion, length: 15, angle: 30}, {type: shake, size: 19, seed: 1}]
boundary: open
bits: 8
noise: 0.005
kernelSize: 25
methods:
  - {name: bdrcs-plus, prune: [0.025, 0.05, 0.1], smoothing: [0.5, 0.7, 1, 1.4, 2]}
crossValidate: {parameters: [prune, smoothing], metric: isnr}
