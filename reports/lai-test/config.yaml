# The test part of Lai's set, with the blind methods and settings of lai.yaml. Tune nothing on it.
# It needs their files: ./bdrcs datasets fetch lai/test
name: lai-test
title: Large uniform blurs, test part (Lai et al.)
note: >-
  The test part: 40 of the set's 100 cases. Out of sample: no constant was chosen on these ten scenes, though
  the four kernels are those of the tuning part. The rivals were given the side of the true kernel's file, and
  bdrcs-plus no size. tv is the non-blind method that did best on the tuning part.
methods: [{name: bdrcs-plus, kernelSize: auto}, dcp, pmp, tpke, unl0, tv]
rankBy: psnr_aligned
splitBy: [kind, kernel]
grids:
  - {name: lai, title: Each case, kernelSize: 31, pairs: ["dataset:lai/test/*_kernel_01"]}
  - {name: lai, kernelSize: 51, pairs: ["dataset:lai/test/*_kernel_02"]}
  - {name: lai, kernelSize: 55, pairs: ["dataset:lai/test/*_kernel_03"]}
  - {name: lai, kernelSize: 75, pairs: ["dataset:lai/test/*_kernel_04"]}
