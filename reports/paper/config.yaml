# The experiments of the BD-RCS paper, under its protocol: circular blur, no noise, no rounding.
# It needs the paper's images: ./bdrcs datasets fetch paper
name: paper
title: The BD-RCS paper's experiments
note: >-
  Four of the paper's five images; Im5 is not distributed. In-sample: every method's constants were
  chosen with these cases in view.
prepare: {size: 200, pad: 5}
kernelSize: 25
methods:
  - bm3d
  - bdrcs-plus
  - {name: bdrcs, kernelSize: tight}  # the box that its authors gave it
  - {name: bdrcs-alt, kernelSize: tight}  # an extension, and not the published method
  - tvbd
  - tpke
  - bdnsm
  - unl0
  - hqmd
  - fbmd
  - bdirp
grids:
  - name: I
    title: Table I
    images: [dataset:paper/Im3]
    prepare: {size: 256, pad: 5}
    blurs: [{type: motion, length: [7, 10, 14], angle: 30}]
  - name: II
    title: Table II
    images: [dataset:paper/Im1]
    blurs: [{type: motion, length: 15, angle: 30}]
  - name: II
    images: [dataset:paper/Im2]
    blurs: [{type: motion, length: 20, angle: 30}]
  - name: II
    images: [dataset:paper/Im3]
    blurs: [{type: motion, length: 15, angle: 30}]
  - name: II
    images: [dataset:paper/Im4]
    blurs: [{type: motion, length: 20, angle: 30}]
  - name: gaussian
    title: The Gaussian case
    images: [dataset:paper/Im2]
    blurs: [{type: gaussian, size: 15, sigma: 1.5}]
  # The paper does not name this case's image, so that of Table I stands in.
  - name: short
    title: The short blur
    images: [dataset:paper/Im3]
    prepare: {size: 256, pad: 5}
    blurs: [{type: motion, length: 7, angle: 130}]
