# The main weight of each rival, and that of the last steps that need it, leaving one image out at
# a time, on the problems that tune bdrcs-plus. Each item is cross-validated on its own.
name: tuning-rivals
title: Cross-validation of the rivals
images: [dataset:bundled]
prepare: {size: 256}
blurs: [{type: motion, length: 15, angle: 30}, {type: shake, size: 19, seed: 1}]
boundary: open
bits: 8
noise: 0.005
kernelSize: 25
methods:
  - {name: tvbd, lambda: [1.5e-4, 3e-4, 6e-4, 1.2e-3, 2.4e-3]}
  - {name: tpke, lambda: [2.5e-4, 5e-4, 1e-3, 2e-3, 4e-3]}
  - {name: bdnsm, lambda: [5, 7, 10, 14, 20, 28]}
  - {name: unl0, lambda: [1.25e-4, 2.5e-4, 5e-4, 1e-3, 2e-3]}
  - {name: hqmd, lambda: [0.025, 0.05, 0.1, 0.2]}
  - {name: fbmd, lambda: [1e-3, 2e-3, 4e-3, 8e-3]}
  - {name: bdirp, lambda: [0.03, 0.06, 0.12, 0.24, 0.48]}
  - {name: dcp, lambda: [1e-3, 2e-3, 4e-3, 8e-3]}
  - {name: pmp, lambda: [1e-3, 2e-3, 4e-3, 8e-3, 1.6e-2]}
  - {name: bm3d, lambda: [4e-4, 1.6e-3, 6.4e-3]}
  - {name: bm3d, label: bm3d quick, transform: dct, search: 25, stride: 3}
  - {name: hyper-laplacian, lambda: [3e-5, 6e-5, 1.25e-4, 2.5e-4, 5e-4, 1e-3]}
  - {name: tpke, label: tpke last step, smoothing: [0.02, 0.04, 0.08, 0.16, 0.32]}
  - {name: unl0, label: unl0 last step, smoothing: [2e-5, 7e-5, 2e-4, 6e-4, 2e-3, 6e-3]}
crossValidate: {parameters: [lambda, smoothing], metric: isnr}
