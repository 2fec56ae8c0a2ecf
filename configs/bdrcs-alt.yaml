# bdrcs-alt on the seven cases of the paper's Tables I and II, with a tight and a loose box, with
# noise, and with an open border. Each table's last row is the mean over the seven.
# It needs the paper's images: ./bdrcs datasets fetch paper
name: bdrcs-alt
title: bdrcs-alt, an extension of BD-RCS, on the paper's cases
note: >-
  The seven cases of the paper's Tables I and II, and its Gaussian case. In-sample: the constants of
  bdrcs-alt were chosen with them in view.
prepare: {size: 200, pad: 5}
kernelSize: tight
methods:
  - {name: bdrcs-alt, kernelSize: [tight, 25]}
  - {name: bdrcs-alt, label: rank 4, rank: 4}
  - {name: bdrcs-alt, label: Haar basis, basis: haar}
grids:
  - &first
    name: seven
    title: The seven cases
    images: [dataset:paper/Im3]
    prepare: {size: 256, pad: 5}
    blurs: [{type: motion, length: [7, 10, 14], angle: 30}]
    noise: [0, 0.01]
  - &second
    name: seven
    images: [dataset:paper/Im1, dataset:paper/Im3]
    blurs: [{type: motion, length: 15, angle: 30}]
    noise: [0, 0.01]
  - &third
    name: seven
    images: [dataset:paper/Im2, dataset:paper/Im4]
    blurs: [{type: motion, length: 20, angle: 30}]
    noise: [0, 0.01]

  - {<<: *first, boundary: open, bits: 8, noise: 0}
  - {<<: *second, boundary: open, bits: 8, noise: 0}
  - {<<: *third, boundary: open, bits: 8, noise: 0}

  - name: gaussian
    title: The Gaussian case
    images: [dataset:paper/Im2]
    blurs: [{type: gaussian, size: 15, sigma: 1.5}]
