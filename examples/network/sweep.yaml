name: network-example
note: The network was trained on two other scenes, with blurs of this kind.
images: [dataset:bundled/brick, dataset:bundled/camera, dataset:bundled/chelsea, dataset:bundled/coffee]
prepare: {size: 256}
blurs: [{type: gaussian, size: 11, sigma: 1.5}]
boundary: open
noise: 0.005
channels: mean
methods:
  - {name: mynet, python: "mynet.py:restore", strength: [0.6, 0.8, 1, 1.2]}
  - wiener
crossValidate: {parameters: [strength]}
