# bdrcs-alt on other scenes than the paper's: straight blurs, and curved shakes with and without the
# learned filters. Those were learned from the bundled scenes, so give it others:
#   ./bdrcs sweep configs/bdrcs-alt-scenes.yaml --set images=FOLDER
name: bdrcs-alt-scenes
title: bdrcs-alt on straight blurs and curved shakes
images: [dataset:bundled]
prepare: {size: 200, pad: 5}
rankBy: isnr_aligned
grids:
  - name: straight
    title: Straight blurs
    blurs:
      - {type: motion, length: 7, angle: 163}
      - {type: motion, length: 11, angle: 90}
      - {type: motion, length: 16, angle: 52}
      - {type: motion, length: 20, angle: 124}
    methods: [{name: bdrcs-alt, kernelSize: [tight, 25]}]
  - name: curved
    title: Curved shakes
    blurs: [{type: shake, size: 13, seed: 71}, {type: shake, size: 19, seed: 72}]
    kernelSize: 23
    methods:
      - {name: bdrcs-alt, label: stationary-haar}
      - {name: bdrcs-alt, label: learned, basis: filters/learned.csv}
