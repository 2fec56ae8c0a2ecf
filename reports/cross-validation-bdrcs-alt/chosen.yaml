# Chosen on these very images. Score it on others, or quote the held-out score.
name: cross-validation-bdrcs-alt-chosen
images:
- dataset:bundled
prepare:
  size: 200
  pad: 5
blurs:
- type: motion
  length:
  - 9
  - 15
  angle:
  - 30
  - 130
kernelSize: tight
methods:
- name: bdrcs-alt
  basis: stationary-haar
  lambda: 0.6
  rank: 2
  noise: 0.0
  sigma: 0.06
  rho: 1.75
  searchSteps: 10
  finalSteps: 12
  iterations: 20
  tolerance: 0.0015
  rowThreshold: 0.2
  rowWeight: 0.4
  columnThreshold: 0.8
  columnWeight: 8.0
  kernelSize: tight
  finish: own
finish: own
noise: 0
seed: 1
timeLimit: 3600
