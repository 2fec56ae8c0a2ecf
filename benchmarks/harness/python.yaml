name: python
images: [dataset:bundled/astronaut]
prepare: {size: 256}
blurs: [{type: disk, radius: 2}]
methods: [{name: same, python: "same.py:same", call: {from: 1, to: 200, step: 1}}]
grids: [{channels: mean}, {channels: rgb}]
