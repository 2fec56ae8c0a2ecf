# Blur that varies over the frame: a simulated camera turns along four recorded and four seeded paths.
# It needs: ./bdrcs datasets fetch lai/tuning/sharp && ./bdrcs datasets fetch trajectories
name: turning-camera
title: A turning camera
note: >-
  Five bundled scenes and the 15 of Lai's tuning part, each with a longer side of 500 pixels or more. They are
  in-sample for every method. pmp and tpke suppose one kernel, and were given a size that holds the blur of every
  part of the frame; bdrcs-plus was given no size. tv restores tiles along the true path, but is not told the tone curve.
images:
  - dataset:bundled/astronaut
  - dataset:bundled/brick
  - dataset:bundled/camera
  - dataset:bundled/coffee
  - dataset:bundled/rocket
  - dataset:lai/tuning/sharp
channels: luma
scoring: rotation
camera: {gamma: 2.2, exposure: 1.5, jpeg: 90}
noise: 0.005
kernelSize: centred
methods: [{name: bdrcs-plus, kernelSize: auto}, pmp, tpke, tv]
rankBy: psnr_aligned
splitBy: kernel
grids:
  - {name: recorded, title: Recorded paths, blurs: [{type: trajectory, path: dataset:trajectories}]}
  - {name: seeded, title: Seeded paths, blurs: [{type: trajectory, degrees: 1.2, seed: [1, 2, 3, 4]}]}
