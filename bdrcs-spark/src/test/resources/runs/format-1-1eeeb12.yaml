# The config of the folder beside it, which commit 1eeeb12 wrote. Never regenerate that folder.
name: format-1-1eeeb12
title: A run in format 1, with its later fields
note: A note for the top of the report.
images: [dataset:bundled/astronaut, dataset:bundled/coffee, dataset:bundled/rocket]
prepare: {size: 40}
channels: rgb
blurs: {type: shake, size: 5, seed: 3, roll: 1}
camera: {gamma: 2.2, exposure: 1.2, jpeg: 90}
noise: 0.01
kernelSize: 7
kernelScores: true
keepImages: true
rankBy: ssim_aligned
splitBy: kernel
methods: [identity, bdrcs-plus, {name: wiener, lambda: [0.01, 0.1]}]
crossValidate: {parameters: lambda, metric: psnr_aligned}
