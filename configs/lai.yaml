# Large uniform blurs of Lai, Huang, Hu, Ahuja and Yang (2016).
# It needs their files: ./bdrcs datasets fetch lai/tuning
# For the test part, add: --set pairs=dataset:lai/test --set note=Held-out. --out reports/runs/lai-test
name: lai
title: Large uniform blurs (Lai et al.)
note: >-
  The tuning part: 60 of the set's 100 cases. In-sample: the constants of bdrcs-plus were chosen on it,
  and the rivals' on 12 of its cases. The rivals are the four that find those 12 kernels best.
  bdrcs-plus was given no kernel size.
pairs: [dataset:lai/tuning]
kernelSize: tight
methods: [{name: bdrcs-plus, kernelSize: auto}, dcp, pmp, tpke, unl0, tv, bm3d]
rankBy: psnr_aligned
splitBy: [kind, kernel]
