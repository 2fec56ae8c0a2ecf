# The test part of Köhler's set, with the methods and settings of kohler.yaml. Tune nothing on it.
# It needs their files: ./bdrcs datasets fetch kohler/test
name: kohler-test
title: Recorded camera shake, test part (Köhler et al.)
note: >-
  The test part: scenes 3 and 4, 24 of the set's 48 cases. Out of sample, with two reservations. One failure
  of an earlier version on these captures prompted the check of results in the verdict of bdrcs-plus. And the two
  sharp scenes, though not their captures, are also Im3 and Im4 of the BD-RCS paper, on which all methods were tried.
  bdrcs-plus was given no kernel size, and the rivals those of the tuning part. "+tv" is the common last step.
methods:
  - {name: bdrcs-plus, kernelSize: auto, finish: &both [own, {name: tv, lambda: 6e-4}]}
  - {name: dcp, finish: *both}
  - {name: pmp, finish: *both}
  - {name: tpke, finish: *both}
rankBy: psnr_aligned
splitBy: [kind, kernel]
grids:
  - {name: kohler, title: Each capture, kernelSize: 41, pairs: ["dataset:kohler/Blurry[34]_{1,2,3,4,5,6,7,12}"]}
  - {name: kohler, kernelSize: 121, pairs: ["dataset:kohler/Blurry[34]_8"]}
  - {name: kohler, kernelSize: 125, pairs: ["dataset:kohler/Blurry[34]_9"]}
  - {name: kohler, kernelSize: 151, pairs: ["dataset:kohler/Blurry[34]_10"]}
  - {name: kohler, kernelSize: 75, pairs: ["dataset:kohler/Blurry[34]_11"]}
