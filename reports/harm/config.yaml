# Where bdrcs-plus is most likely to do harm: regular scenes under little blur.
# It needs Lai's sharp images: ./bdrcs datasets fetch lai/tuning
name: harm
title: Bricks and façades under little blur
note: >-
  The bundled brick and the three man-made scenes of Lai's tuning part. In-sample in part: the
  verdict's coefficients were not fitted on them, but its features were chosen with these scenes in view, under other blurs.
images: [dataset:bundled/brick, "dataset:lai/tuning/manmade_*/sharp"]
prepare: {size: [256, 400]}
channels: luma
blurs:
  - {type: motion, length: [2, 3, 5], angle: 65}
  - {type: shake, size: [5, 9, 19], seed: [1, 8801]}
boundary: open
bits: 8
noise: 0.005
kernelSize: auto
rankBy: isnr_aligned
methods: [bdrcs-plus]
