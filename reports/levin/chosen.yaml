# Chosen on these very images. Score it on others, or quote the held-out score.
name: levin-chosen
pairs:
- dataset:levin
kernelSize: 31
methods:
- name: tv
  lambda: 3.0E-4
  iterations: 60
- name: hyper-laplacian
  lambda: 6.0E-5
  exponent: 0.6666666666666666
- name: bm3d
  lambda: 0.0016
  wienerWeight: 0.005
  noise: 0.005
  transform: dst
  search: 39
  stride: 2
finish: own
noise: 0
seed: 1
timeLimit: 3600
