# Blur as a camera gives it: an open border, 8 bits, noise, and streaks of up to 40 pixels. Every
# blind method has one box for all lengths. tv knows the kernel, and shows what there is to gain.
name: realistic
title: Realistic motion blur
note: >-
  All six bundled scenes, under straight motion only. In-sample: every method's defaults were chosen
  with these scenes in view.
images: [dataset:bundled]
prepare: {size: 256}
blurs: [{type: motion, length: [10, 20, 40], angle: [0, 30, 120]}]
boundary: open
bits: 8
noise: 0.01
kernelSize: 45
# The rivals' defaults suit half this noise, so the three that suffer most get stronger weights
# too, and are scored with the one that the other images favour.
methods:
  - bdrcs-plus
  - tvbd
  - {name: tpke, smoothing: [0.04, 0.08, 0.16, 0.32, 0.64, 1.28]}
  - bdnsm
  - {name: unl0, gamma: [5, 20, 80, 320, 1280, 5120]}
  - {name: hqmd, lambda: 0.1, sparsity: [4, 16, 64, 256, 1024]}
  - fbmd
  - bdirp
  - pmp
  - tv
crossValidate: {parameters: [sparsity, gamma, smoothing], metric: isnr}
