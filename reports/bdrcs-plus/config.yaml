# bdrcs-plus alone on the three benchmarks, which takes minutes where the rivals take hours.
# It needs their files: for set in levin kohler/tuning lai/tuning; do ./bdrcs datasets fetch $set; done
name: bdrcs-plus
title: bdrcs-plus on the benchmarks
note: >-
  All of Levin's set, and the tuning parts of Köhler and Lai. In-sample: the constants were chosen on
  them. No kernel size was given.
kernelSize: auto
rankBy: psnr_aligned
methods: [bdrcs-plus]
grids:
  - {name: levin, title: Levin's captures, pairs: [dataset:levin]}
  - name: kohler
    title: Köhler's tuning part
    pairs: [dataset:kohler/tuning]
    methods: [{name: bdrcs-plus, finish: [own, {name: tv, lambda: 6e-4}]}]
  - {name: lai, title: Lai's tuning part, pairs: [dataset:lai/tuning]}
