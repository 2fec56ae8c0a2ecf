# A million points that cost next to nothing. Each has a case of its own, which needs the most heap.
name: identity-1m
images: [dataset:bundled/camera, dataset:bundled/coffee]
prepare: {size: 32}
blurs: [{type: motion, length: {from: 3, to: 12, step: 1}, angle: {from: 0, to: 171.5, count: 50}}]
noise: {from: 0.001, to: 0.1, count: 1000}
kernelSize: 15
methods: [identity]
