# The camera-shake captures of Levin, Weiss, Durand and Freeman (2009): 4 scenes by 8 kernels.
# It needs their files: ./bdrcs datasets fetch levin
name: levin
title: Real camera shake (Levin et al.)
note: >-
  The whole set. In-sample: the constants of bdrcs-plus, bdrcs-alt and the rivals were chosen with it
  in view. Blind methods were given the kernel size 31, unless their name says otherwise.
pairs: [dataset:levin]
kernelSize: 31
methods:
  - {name: bdrcs-plus, kernelSize: [auto, 31]}
  - bdrcs-alt
  - bdrcs
  - dcp
  - pmp
  - tvbd
  - tpke
  - bdnsm
  - unl0
  - hqmd
  - fbmd
  - bdirp
  # Their automatic weights suppose an exact kernel, and these are measured.
  - {name: tv, lambda: [1.5e-4, 3e-4, 6e-4, 1.2e-3]}
  - {name: hyper-laplacian, lambda: [1.5e-5, 3e-5, 6e-5, 1.25e-4, 2.5e-4]}
  - {name: bm3d, noise: [0.003, 0.005, 0.008, 0.013]}
