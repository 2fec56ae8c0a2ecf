# What the paper's lifted step is worth in bdrcs-plus: the same pipeline with a plain non-negative
# kernel fit in its place, with and without the refinement that follows it. The line is off, as the
# kernel step has no effect where that wins.
# It needs two data sets: ./bdrcs datasets fetch levin; ./bdrcs datasets fetch paper
name: ablation
title: The lifted step against least squares
note: >-
  All of Levin's set, and the paper's seven cases. In-sample: the constants were chosen on both, with
  the lifted step in place.
kernelSize: auto
kernelScores: false
rankBy: psnr_aligned
methods:
  - {name: bdrcs-plus, label: default}
  - {name: bdrcs-plus, label: lifted, line: false}
  - {name: bdrcs-plus, label: least squares, kernelStep: least-squares, line: false}
  - {name: bdrcs-plus, label: lifted alone, polish: false, judge: false}
  - {name: bdrcs-plus, label: least squares alone, kernelStep: least-squares, polish: false, judge: false}
grids:
  - {name: levin, title: Levin's captures, pairs: [dataset:levin]}
  - name: seven
    title: The paper's seven cases
    images: [dataset:paper/Im3]
    prepare: {size: 256, pad: 5}
    blurs: [{type: motion, length: [7, 10, 14], angle: 30}]
  - name: seven
    images: [dataset:paper/Im1, dataset:paper/Im3]
    prepare: {size: 200, pad: 5}
    blurs: [{type: motion, length: 15, angle: 30}]
  - name: seven
    images: [dataset:paper/Im2, dataset:paper/Im4]
    prepare: {size: 200, pad: 5}
    blurs: [{type: motion, length: 20, angle: 30}]
