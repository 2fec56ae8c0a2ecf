# Blur that varies over the frame: a simulated camera turns along four recorded and two seeded paths.
# It needs: ./bdrcs datasets fetch lai/tuning/sharp && ./bdrcs datasets fetch trajectories
# For rivals that suppose one kernel, and a method that is told the path, add: --set 'methods=[pmp, tpke, tv]' --set kernelSize=centred
name: turning-camera
title: A turning camera
note: >-
  Five bundled scenes and the 15 of Lai's tuning part, each with a longer side of 500 pixels or more.
  In-sample: the search's constants were chosen with these scenes and the recorded paths in view. No kernel size was given.
images:
  - dataset:bundled/astronaut
  - dataset:bundled/brick
  - dataset:bundled/camera
  - dataset:bundled/coffee
  - dataset:bundled/rocket
  - dataset:lai/tuning/sharp
channels: luma
camera: {gamma: 2.2, exposure: 1.5, jpeg: 90}
noise: 0.005
methods: [bdrcs-plus]
rankBy: isnr_aligned
splitBy: kernel
grids:
  - {name: recorded, title: Recorded paths, blurs: [{type: trajectory, path: dataset:trajectories}]}
  - {name: seeded, title: Seeded paths, blurs: [{type: trajectory, degrees: 1.2, seed: [1, 2]}]}
