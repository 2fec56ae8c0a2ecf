# Blurs three bundled photographs, and deblurs them blindly by the published method, by our extension
# of it, and by our own method for photographs. tv is told the true kernel, as a reference.
name: quickstart
title: Quickstart
images: [dataset:bundled/camera, dataset:bundled/astronaut, dataset:bundled/coffee]
prepare: {size: 200, pad: 5}
blurs:
  - {type: motion, length: [9, 15], angle: 30}
boundary: circular
kernelSize: 25
methods:
  - {name: bdrcs-plus}
  - {name: bdrcs-alt, kernelSize: tight}
  - {name: bdrcs, kernelSize: tight}  # its authors give it the true kernel's bounding box
  - {name: tv}
