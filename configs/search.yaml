# Five parameters each of a blind and of a non-blind method, by 64 samples of Sobol's sequence and
# by a grid of 243 settings that spans the same ranges.
name: search
title: A search of 64 settings against a grid of 243
note: >-
  All six bundled scenes. Each scene's five parameters are chosen without it, but the other
  constants, and the defaults, are in-sample.
images: [dataset:bundled]
channels: mean
bits: 8
rankBy: isnr_aligned
grids:
  - name: blind
    prepare: {size: 118, pad: 5}
    blurs: [{type: motion, length: 9, angle: 130}, {type: motion, length: 11, angle: 30}]
    noise: 0.005
    kernelSize: tight
    methods:
      - {name: bdrcs-alt, label: alt-default}
      - name: bdrcs-alt
        label: alt-sobol
        lambda: {from: 0.2, to: 1.8, scale: log}
        sigma: {from: 0.02, to: 0.18, scale: log}
        rowThreshold: {from: 0.1, to: 0.4, scale: log}
        rowWeight: {from: 0.1, to: 1.6, scale: log}
        columnThreshold: {from: 0.4, to: 1.6, scale: log}
        search: {sampler: sobol, budget: 64, seed: 1}
      - name: bdrcs-alt
        label: alt-grid
        lambda: [0.2, 0.6, 1.8]
        sigma: [0.02, 0.06, 0.18]
        rowThreshold: [0.1, 0.2, 0.4]
        rowWeight: [0.1, 0.4, 1.6]
        columnThreshold: [0.4, 0.8, 1.6]
  - name: non-blind
    prepare: {size: 64}
    blurs: [{type: shake, size: 11, seed: 1}]
    boundary: open
    noise: 0.01
    methods:
      - {name: bm3d, label: bm3d-default}
      - name: bm3d
        label: bm3d-sobol
        lambda: {from: 1e-4, to: 1e-2, scale: log}
        wienerWeight: {from: 5e-4, to: 5e-2, scale: log}
        noise: {from: 0.005, to: 0.02, scale: log}
        stride: {from: 2, to: 4}
        parameters: {search: {from: 9, to: 39}}
        search: {sampler: sobol, budget: 64, seed: 1}
      - name: bm3d
        label: bm3d-grid
        lambda: [1e-4, 1e-3, 1e-2]
        wienerWeight: [5e-4, 5e-3, 5e-2]
        noise: [0.005, 0.01, 0.02]
        stride: [2, 3, 4]
        search: [9, 24, 39]
