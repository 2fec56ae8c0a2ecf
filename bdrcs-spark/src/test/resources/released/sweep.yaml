# A sweep that fills every output of release 0.1.0.
images: [dataset:bundled/camera, dataset:bundled/brick]
prepare: {size: 24, pad: 1}
blurs: {type: motion, length: 5, angle: 0}
noise: 0.01
bits: 8
kernelSize: 7x9
kernelScores: true
methods:
  - {name: wiener, lambda: [0.01, 0.1]}
  - {name: richardson-lucy, iterations: [1, 2]}
  - {name: identity, finish: wiener}
  - name: blind
    command: [sh, probe.sh, blind, "{input}", "{output}", "{kernelOutput}",
              "{kernelRows}", "{kernelCols}", "{boundary}", "{amount}", "{{text}}"]
    amount: 0.5
  - name: told
    command: [sh, probe.sh, told, "{input}", "{output}", "{trueKernel}", "{kernelRows}", "{kernelCols}"]
    format: pgm
    blind: false
  - {name: png, command: [sh, probe.sh, png, "{input}", "{output}", "{kernelOutput}"], format: png}
  - {name: broken, command: [sh, -c, "exit 3", "{input}", "{output}"]}
crossValidate: {parameters: [lambda, iterations]}
