# Recorded camera shake of Köhler, Hirsch, Mohler, Schölkopf and Harmeling (2012): the tuning part,
# 2 scenes by 12 shakes. It needs their files: ./bdrcs datasets fetch kohler/tuning
# For the test part, add: --set pairs=dataset:kohler/test --out reports/runs/kohler-test
name: kohler
title: Recorded camera shake (Köhler et al.)
pairs: [dataset:kohler/tuning]
kernelSize: auto
methods: [bdrcs-plus, identity]
rankBy: psnr_aligned
splitBy: [kind, kernel]
