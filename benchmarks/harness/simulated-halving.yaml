# For simulated cores: 81 settings of bdrcs, tuned by halving for each of four lengths on 100 scenes.
images: '*.png'
blurs: [{type: motion, length: [7, 11, 15, 19], angle: {from: 0, to: 160, step: 20}}]
kernelSize: 25
methods:
  - {name: bdrcs, lambda: {from: 1e-4, to: 1, count: 27, scale: log}, rank: [2, 4, 8]}
crossValidate: {parameters: [lambda, rank], per: [length], folds: 5, halving: {factor: 3, firstRung: 4}}
