# bdrcs-plus on blurs that played no part in choosing its constants, with nothing told but the
# border. The images are the bundled ones at their own size, which did play a part.
name: unseen
title: Blurs that no tuning has seen
note: >-
  All six bundled scenes. They are in-sample, but these blurs played no part in choosing the
  constants.
images: [dataset:bundled]
blurs:
  - {type: shake, size: [13, 21, 33], seed: [5501, 5502]}
  - {type: motion, length: 23, angle: 107}
  - {type: disk, radius: 3.7}
  - {type: gaussian, size: 17, sigma: 1.9}
boundary: open
bits: 8
noise: 0.004
kernelSize: auto
methods: [bdrcs-plus, tv]
seed: 5500
