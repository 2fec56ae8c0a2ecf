# Chosen on these very images. Score it on others, or quote the held-out score.
name: cross-validation-bdrcs-plus-chosen
images:
- dataset:bundled
prepare:
  size: 256
blurs:
- type: motion
  length: 15
  angle: 30
- type: shake
  size: 19
  seed: 1
boundary: open
bits: 8
noise: 0.005
kernelSize: 25
methods:
- name: bdrcs-plus
  lambda: 1.0
  rank: 1
  sigma: 250.0
  iterations: 9
  rounds: 1
  firstEdgeCost: 0.003
  lastEdgeCost: 5.0E-4
  prune: 0.05
  kernelStep: lifted
  polish: true
  line: true
  gamma: 0.0
  roll: true
  judge: true
  smoothing: 1.0
  refinement: own
  confidence: own
  deconvolver: own
  kernelSize: 25x25
  finish: own
finish: own
seed: 1
timeLimit: 3600
