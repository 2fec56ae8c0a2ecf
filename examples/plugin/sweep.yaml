name: plugin-example
images: [dataset:bundled/camera, dataset:bundled/coffee]
prepare: {size: 96}
blurs: [{type: gaussian, size: 9, sigma: 1.5}]
kernelSize: 11
scores: [sharpness]
methods:
  - {name: unsharp, amount: [1, 2]}
  - {name: wiener}
