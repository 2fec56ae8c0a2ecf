# Large uniform blurs of Lai, Huang, Hu, Ahuja and Yang (2016): the tuning part, 15 scenes by 4
# kernels. It needs their files: ./bdrcs datasets fetch lai/tuning
# For the test part, add: --set pairs=dataset:lai/test --out reports/runs/lai-test
name: lai
title: Large uniform blurs (Lai et al.)
pairs: [dataset:lai/tuning]
kernelSize: auto
methods: [bdrcs-plus, identity]
kernelScores: false  # they would add two deconvolutions to each trial
rankBy: psnr_aligned
splitBy: [kind, kernel]
