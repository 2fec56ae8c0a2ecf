# Shake as a camera records it: in linear light and colour, with clipped highlights, noise that depends
# on the signal, JPEG, and roll. tv is told the kernel of the frame's centre, but not the tone curve.
name: camera
title: A simulated camera
note: >-
  All six bundled scenes. They are in-sample for every method, but no tuning has seen these shakes.
  The rivals were given the shake's size and 4 pixels more, and bdrcs-plus no size. Only bdrcs-plus
  models the tone curve, clipping and roll; the others keep their defaults, which were tuned on linear blur.
images: [dataset:bundled]
channels: luma
boundary: open
camera: {gamma: 2.2, exposure: 1.5, jpeg: 90}
noise: 0.005
seed: 7300
methods: [{name: bdrcs-plus, kernelSize: auto}, dcp, pmp, tpke, unl0, tv]
rankBy: psnr_aligned
splitBy: kernel
grids:
  - {name: camera, title: Each case, kernelSize: 25, blurs: [{type: shake, size: 21, seed: 7301, roll: [0, 1]}]}
  - {name: camera, kernelSize: 45, blurs: [{type: shake, size: 41, seed: 7301, roll: [0, 1]}]}
