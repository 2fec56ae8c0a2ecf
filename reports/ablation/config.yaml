# What each part of bdrcs-plus is worth: the method without one part at a time.
# It needs three data sets: for set in levin kohler/tuning lai/tuning; do ./bdrcs datasets fetch $set; done
name: ablation
title: The parts of bdrcs-plus
note: >-
  All of Levin's set, some cases of the tuning parts of Köhler and Lai, and the bundled scenes under
  simulated blurs. In-sample: the constants were chosen with all of them in view. The verdict is off,
  so that every kernel is applied.
kernelSize: auto
kernelScores: false
rankBy: psnr_aligned
methods:
  - {name: bdrcs-plus, label: whole, judge: false}
  - {name: bdrcs-plus, label: no polished start, judge: false, without: polished}
  - {name: bdrcs-plus, label: no restart, judge: false, without: restart}
  - {name: bdrcs-plus, label: no runners-up, judge: false, without: runners-up}
  - {name: bdrcs-plus, label: no trails, judge: false, without: trails}
  - {name: bdrcs-plus, label: no refinement, judge: false, polish: false}
  - {name: bdrcs-plus, label: no line, judge: false, line: false}
  - {name: bdrcs-plus, label: no symmetry, judge: false, without: symmetry}
  - {name: bdrcs-plus, label: no tone curve, judge: false, gamma: 1}
  - {name: bdrcs-plus, label: no path, judge: false, roll: false}
grids:
  - {name: levin, title: Levin's captures, pairs: [dataset:levin]}
  - name: large
    title: Large blurs of Köhler and Lai
    channels: luma
    pairs: ["dataset:kohler/Blurry[12]_9", "dataset:lai/tuning/*_02_kernel_03", "dataset:lai/tuning/saturated_0[13]_kernel_04"]
  - name: camera
    title: Simulated cameras
    images: [dataset:bundled]
    prepare: {size: 256}
    camera: {gamma: 2.2, exposure: 1.5, jpeg: 92}
    noise: 0.005
    blurs: [{type: shake, size: 21, seed: 1, roll: [0, 1.5]}]
  - name: simple
    title: Straight motion and defocus
    images: [dataset:bundled]
    prepare: {size: 256}
    boundary: open
    bits: 8
    noise: 0.003
    blurs: [{type: motion, length: 15, angle: 30}, {type: disk, radius: 3}]
