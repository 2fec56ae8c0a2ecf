# For simulated cores: twelve methods, whose times differ a hundredfold, on 100 scenes by 32 blurs.
images: '*.png'
blurs: [{type: shake, size: 9, seed: {from: 1, to: 32, step: 1}}]
kernelSize: 31
methods: [bdrcs-plus, bdrcs-alt, bdrcs, dcp, pmp, tvbd, tpke, bdnsm, unl0, hqmd, fbmd, bdirp]
