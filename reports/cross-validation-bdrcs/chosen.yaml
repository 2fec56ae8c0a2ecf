# Chosen on these very images. Score it on others, or quote the held-out score.
name: cross-validation-bdrcs-chosen
images:
- dataset:bundled
prepare:
  size: 128
  pad: 5
blurs:
- type: motion
  length: 7
  angle: 130
- type: motion
  length: 11
  angle: 30
kernelSize: tight
methods:
- name: bdrcs
  lambda: 0.01
  rank: 4
  sigma: 1000.0
  rho: 10.0
  epsilon: 1.0E-4
  schedule: classic
  requiredFall: 0.25
  levels: 6
  norm: 4.0
  rowContainer: 0.005
  rowRounds: 4
  rowSteps: 10
  rowIterations: 40
  rowThreshold: 0.5
  columnContainer: 2.0E-4
  columnRounds: 1
  columnSteps: 10
  columnIterations: 60
  columnThreshold: 0.005
  memory: 10
  tolerance: 1.0E-5
  centre: true
  kernelSize: tight
  finish: own
finish: own
noise: 0
seed: 1
timeLimit: 3600
