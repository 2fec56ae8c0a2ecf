# Chosen on these very images. Score it on others, or quote the held-out score.
name: realistic-chosen
images:
- dataset:bundled
prepare:
  size: 256
blurs:
- type: motion
  length:
  - 10
  - 20
  - 40
  angle:
  - 0
  - 30
  - 120
boundary: open
bits: 8
noise: 0.01
kernelSize: 45
methods:
- name: tpke
  lambda: 0.002
  gamma: 5.0
  sparsity: 1.0
  iterations: 10
  prune: true
  smoothing: 0.32
  refinement: own
  confidence: own
  deconvolver: own
  kernelSize: 45x45
  finish: own
- name: unl0
  lambda: 0.001
  gamma: 320.0
  iterations: 5
  smoothing: 7.0E-5
  refinement: own
  confidence: own
  deconvolver: own
  kernelSize: 45x45
  finish: own
- name: hqmd
  lambda: 0.1
  locality: 20.0
  sparsity: 256.0
  iterations: 10
  smoothing: 0.001
  refinement: own
  confidence: own
  deconvolver: own
  kernelSize: 45x45
  finish: own
finish: own
seed: 1
timeLimit: 3600
