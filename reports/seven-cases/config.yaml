# bdrcs-plus on the seven cases of the paper's Tables I and II: under the paper's protocol, and then
# as a camera would give them. Each table's last row is the mean over the seven.
# It needs the paper's images: ./bdrcs datasets fetch paper
name: seven-cases
title: The paper's seven cases, from its protocol to photographs
note: >-
  The seven cases of the paper's Tables I and II, and its Gaussian case. In-sample: the constants of
  bdrcs-plus were chosen with them in view.
prepare: {size: 200, pad: 5}
methods:
  - {name: bdrcs-plus, kernelSize: [25, 35]}
  - {name: bdrcs-plus, label: without line, kernelSize: 25, line: false}
  - {name: bdrcs-plus, label: without polish, kernelSize: 25, polish: false}
  - tv
grids:
  - name: seven
    title: The seven cases
    images: [dataset:paper/Im3]
    prepare: {size: 256, pad: 5}
    blurs: [{type: motion, length: [7, 10, 14], angle: 30}]
  - name: seven
    images: [dataset:paper/Im1, dataset:paper/Im3]
    blurs: [{type: motion, length: 15, angle: 30}]
  - name: seven
    images: [dataset:paper/Im2, dataset:paper/Im4]
    blurs: [{type: motion, length: 20, angle: 30}]

  - name: seven
    images: [dataset:paper/Im3]
    prepare: {size: 256, pad: 5}
    blurs: [{type: motion, length: [7, 10, 14], angle: 30}]
    boundary: open
    bits: 8
    noise: [0, 0.01]
  - name: seven
    images: [dataset:paper/Im1, dataset:paper/Im3]
    blurs: [{type: motion, length: 15, angle: 30}]
    boundary: open
    bits: 8
    noise: [0, 0.01]
  - name: seven
    images: [dataset:paper/Im2, dataset:paper/Im4]
    blurs: [{type: motion, length: 20, angle: 30}]
    boundary: open
    bits: 8
    noise: [0, 0.01]

  - name: gaussian
    title: The Gaussian case
    images: [dataset:paper/Im2]
    blurs: [{type: gaussian, size: 15, sigma: 1.5}]
