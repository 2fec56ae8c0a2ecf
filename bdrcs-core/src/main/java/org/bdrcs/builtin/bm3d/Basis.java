package org.bdrcs.builtin.bm3d;

/** An orthonormal transform along the side of a block. */
enum Basis {
  /** The cosine transform of type II. */
  DCT,
  /** The sine transform of type I. */
  DST;

  /** Sample n of the function of this frequency. */
  double at(int frequency, int n) {
    int side = BlockTransform.SIDE;
    return this == DCT
        ? Math.sqrt((frequency == 0 ? 1.0 : 2.0) / side)
            * StrictMath.cos(Math.PI * (n + 0.5) * frequency / side)
        : Math.sqrt(2.0 / (side + 1))
            * StrictMath.sin(Math.PI * (n + 1) * (frequency + 1) / (side + 1));
  }
}
