# Large uniform blurs of Lai, Huang, Hu, Ahuja and Yang (2016).
# It needs their files: ./bdrcs datasets fetch lai/tuning
# The test part has its own config, lai-test.yaml.
name: lai
title: Large uniform blurs (Lai et al.)
note: >-
  The tuning part: 60 of the set's 100 cases. In-sample: the constants of bdrcs-plus were chosen on it,
  and the rivals' on 12 of its cases. The rivals are the four that find those 12 kernels best.
  They were given the side of the true kernel's file, and bdrcs-plus no size. bm3d is left out, as it
  takes longer than all the others together.
methods: [{name: bdrcs-plus, kernelSize: auto}, dcp, pmp, tpke, unl0, tv, {name: hyper-laplacian, lambda: [1e-6, 4e-6, 1.5e-5, 6e-5]}]
rankBy: psnr_aligned
splitBy: [kind, kernel]
grids:
  - {name: lai, title: Each case, kernelSize: 31, pairs: ["dataset:lai/tuning/*_kernel_01"]}
  - {name: lai, kernelSize: 51, pairs: ["dataset:lai/tuning/*_kernel_02"]}
  - {name: lai, kernelSize: 55, pairs: ["dataset:lai/tuning/*_kernel_03"]}
  - {name: lai, kernelSize: 75, pairs: ["dataset:lai/tuning/*_kernel_04"]}
