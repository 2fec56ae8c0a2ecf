# Recorded camera shake of Köhler, Hirsch, Mohler, Schölkopf and Harmeling (2012).
# It needs their files: ./bdrcs datasets fetch kohler/tuning
# The test part has its own config, kohler-test.yaml.
name: kohler
title: Recorded camera shake (Köhler et al.)
note: >-
  The tuning part: scenes 1 and 2, 24 of the set's 48 cases. In-sample for bdrcs-plus and the rivals.
  bdrcs-plus was given no kernel size, and the rivals those that the authors of pmp chose.
  "+tv" is the common last step. The set has no true kernels, so no non-blind method can run.
methods:
  - {name: bdrcs-plus, kernelSize: auto, finish: &both [own, {name: tv, lambda: 6e-4}]}
  - {name: dcp, finish: *both}
  - {name: pmp, finish: *both}
  - {name: tpke, finish: *both}
rankBy: psnr_aligned
splitBy: [kind, kernel]
grids:
  - {name: kohler, title: Each capture, kernelSize: 41, pairs: ["dataset:kohler/Blurry[12]_{1,2,3,4,5,6,7,12}"]}
  - {name: kohler, kernelSize: 121, pairs: ["dataset:kohler/Blurry[12]_8"]}
  - {name: kohler, kernelSize: 125, pairs: ["dataset:kohler/Blurry[12]_9"]}
  - {name: kohler, kernelSize: 151, pairs: ["dataset:kohler/Blurry[12]_10"]}
  - {name: kohler, kernelSize: 75, pairs: ["dataset:kohler/Blurry[12]_11"]}
