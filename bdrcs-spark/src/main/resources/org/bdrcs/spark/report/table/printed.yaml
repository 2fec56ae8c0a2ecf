# Figures as PRINTED in M. Tofighi, Y. Li and V. Monga, "Blind Image Deblurring Using Row-Column
# Sparse Representations", IEEE Signal Processing Letters 25(2), 2018. None was measured here.
#
# Each is [SNR, ISNR] in dB, or [SNR] where the paper prints no ISNR. The results for l = 7 at 130
# degrees are left out, because the paper does not say which image they come from.

# The SHA-256 of each file that the authors distribute.
images:
  Im1: 160043f06527ab7036782394b6be1d257e6fd5a1e6f3288a4d735090199b8e06
  Im2: d768e492bdb2b58d2e9db17fd9b5fa3a11ecea17dedffe2c81e6436df07745d3
  Im3: 726e031717a6bbbdd2202a83f63c9639425f9cc4e1f221967dbc2b41c75f0a27
  Im4: 8596fe87967fe8f121f98e2fbfa859b5002d13cc84ed07f30f38d357e06d1105

sources:
  - name: Table I
    prepare: {size: 256, pad: 5}
    note: >-
      The paper does not state the size of this table's image; 256 fits its blurred SNRs. For tvbd
      at l = 7, its SNR and ISNR imply another blurred SNR than the rest of that row.
    cases:
      - image: Im3
        blur: "motion:7,30"
        figures:
          bdrcs: [22.96, 4.28]
          tvbd: [22.44, 3.26]
          tpke: [20.18, 1.50]
          bdnsm: [20.19, 1.51]
          unl0: [19.59, 0.91]
          hqmd: [19.96, 1.28]
          fbmd: [18.32, -0.36]
          bdirp: [17.84, -0.84]
      - image: Im3
        blur: "motion:10,30"
        figures:
          bdrcs: [22.01, 4.93]
          tvbd: [20.31, 3.23]
          tpke: [19.01, 1.94]
          bdnsm: [19.17, 2.09]
          unl0: [17.60, 0.52]
          hqmd: [18.01, 0.92]
          fbmd: [16.93, -0.20]
          bdirp: [15.40, -1.67]
      - image: Im3
        blur: "motion:14,30"
        figures:
          bdrcs: [21.08, 5.54]
          tvbd: [17.02, 1.48]
          tpke: [16.93, 1.39]
          bdnsm: [15.14, -0.40]
          unl0: [16.44, 0.89]
          hqmd: [16.21, 0.67]
          fbmd: [15.19, -0.35]
          bdirp: [13.75, -1.80]
  - name: Table II
    prepare: {size: 200, pad: 5}
    note: The size and the padding are those of the authors' demo.
    cases:
      - image: Im1
        blur: "motion:15,30"
        figures: {bm3d: [24.43, 12.49], bdrcs: [17.66, 5.72], tvbd: [14.00, 2.06], tpke: [15.91, 3.97]}
      - image: Im2
        blur: "motion:20,30"
        figures: {bm3d: [23.30, 14.09], bdrcs: [16.10, 6.87], tvbd: [11.88, 2.65], tpke: [12.51, 3.29]}
      - image: Im3
        blur: "motion:15,30"
        figures: {bm3d: [27.48, 13.54], bdrcs: [21.06, 7.14], tvbd: [14.06, 0.14], tpke: [16.44, 2.52]}
      - image: Im4
        blur: "motion:20,30"
        figures: {bm3d: [23.36, 12.84], bdrcs: [16.95, 6.40], tvbd: [15.34, 4.79], tpke: [12.19, 1.64]}
  - name: the Gaussian case
    prepare: {size: 200, pad: 5}
    note: >-
      The paper prints only SNR here, and does not state the image's size; that of Table II is
      assumed.
    cases:
      - image: Im2
        blur: "gaussian:15,1.5"
        figures: {bdrcs: [16.68], tvbd: [12.22], bdnsm: [13.53], bdirp: [13.84]}
