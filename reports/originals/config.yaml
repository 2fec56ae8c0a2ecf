# The rivals on the cases, and with the kernel sizes, for which their authors' results are known.
# It needs: ./bdrcs datasets fetch levin; ./bdrcs datasets fetch lai/tuning; ./bdrcs datasets fetch kohler/tuning
name: originals
title: The rivals on their originals' cases
note: >-
  All of Levin's set, 12 cases of Lai's tuning part, and one of Köhler's tuning part. In-sample: the rivals'
  departures from their originals were chosen on these cases.
rankBy: psnr_aligned
methods: [tvbd, unl0, tpke, dcp, pmp, hqmd, fbmd, bdnsm, bdirp]
kernelScores: false
grids:
  - name: levin
    title: Levin's captures
    pairs: [dataset:levin]
    kernelSize: 31
    kernelScores: true
    methods:
      - dcp
      - pmp
      - tvbd
      - unl0
      - tpke
      - {name: tpke, label: tpke unpruned, prune: false}
      - bdnsm
      - {name: bdnsm, label: bdnsm original, original: true, lambda: 100, sparsity: 0}
      - bdirp
      - hqmd
      - fbmd
  - {name: lai, title: Twelve of Lai's cases, kernelSize: 31, pairs: ["dataset:lai/{natural_02,people_03,manmade_01,text_03}_kernel_01"]}
  - {name: lai, kernelSize: 51, pairs: ["dataset:lai/{natural_02,people_03}_kernel_02"]}
  - {name: lai, kernelSize: 55, pairs: ["dataset:lai/{natural_02,people_03,text_03}_kernel_03"]}
  - {name: lai, kernelSize: 75, pairs: ["dataset:lai/{natural_02,people_03,manmade_01}_kernel_04"]}
  - name: longest
    title: Köhler's longest shake
    methods: [tvbd, unl0, tpke, dcp, hqmd, fbmd, bdnsm, bdirp]
    kernelSize: 151
    pairs: ["dataset:kohler/Blurry1_10"]
