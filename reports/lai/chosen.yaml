# Chosen on these very images. Score it on others, or quote the held-out score.
name: lai-chosen
grids:
- name: lai
  title: Each case
  kernelSize: 31
  pairs:
  - dataset:lai/tuning/*_kernel_01
  methods:
  - name: hyper-laplacian
    lambda: 4.0E-6
    exponent: 0.6666666666666666
  finish: own
  noise: 0
  seed: 1
  timeLimit: 3600
- name: lai
  kernelSize: 51
  pairs:
  - dataset:lai/tuning/*_kernel_02
  methods:
  - name: hyper-laplacian
    lambda: 4.0E-6
    exponent: 0.6666666666666666
  finish: own
  noise: 0
  seed: 1
  timeLimit: 3600
- name: lai
  kernelSize: 55
  pairs:
  - dataset:lai/tuning/*_kernel_03
  methods:
  - name: hyper-laplacian
    lambda: 4.0E-6
    exponent: 0.6666666666666666
  finish: own
  noise: 0
  seed: 1
  timeLimit: 3600
- name: lai
  kernelSize: 75
  pairs:
  - dataset:lai/tuning/*_kernel_04
  methods:
  - name: hyper-laplacian
    lambda: 4.0E-6
    exponent: 0.6666666666666666
  finish: own
  noise: 0
  seed: 1
  timeLimit: 3600
rankBy: psnr_aligned
splitBy:
- kind
- kernel
