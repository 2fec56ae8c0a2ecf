name: external-example
images: [dataset:bundled/camera, dataset:bundled/coffee]
prepare: {size: 96}
blurs: [{type: gaussian, size: 9, sigma: 1.5}]
kernelSize: 11
methods:
  - name: laplacian
    command: [python3, laplacian.py, "{input}", "{output}", "{amount}"]
    files: [laplacian.py]  # sent to the executors
    format: pgm
    amount: [0.5, 1]
    timeLimit: 60
  - {name: wiener}
