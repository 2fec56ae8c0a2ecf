package org.bdrcs.fft;

/**
 * One pass of an in-place decimation-in-frequency transform (Gentleman and Sande, 1966): small
 * transforms of {@code radix} lines, whose outputs are then turned by twiddle factors. Immutable.
 */
final class Pass {
  final int radix;

  /** The distance between the lines of one butterfly. */
  final int span;

  /** Each butterfly's first line. */
  final int[] starts;

  /** For each butterfly, the real and imaginary factors of its outputs 1 to radix − 1. */
  final double[] doubleTwiddles;

  final float[] floatTwiddles;

  /**
   * For an odd radix, with h = radix / 2: for each pair of outputs (k, k + 1) from k = 0 and each j
   * from 1 to h, the cosine and sine of 2πjk / radix, then those for k + 1.
   */
  final double[] doubleRoots;

  final float[] floatRoots;

  /** The pass that splits each block of {@code block} lines, out of {@code length}. */
  Pass(int length, int block, int radix) {
    this.radix = radix;
    span = block / radix;
    starts = new int[length / radix];
    doubleTwiddles = new double[2 * (radix - 1) * starts.length];
    int next = 0;
    for (int i = 0; i < starts.length; i++) {
      starts[i] = i / span * block + i % span;
      for (int k = 1; k < radix; k++) {
        next = putRoot(doubleTwiddles, next, -(i % span) * k, block);
      }
    }
    int half = radix / 2;
    doubleRoots = new double[4 * half * (half / 2 + 1)];
    next = 0;
    for (int k = 0; k <= half; k += 2) {
      for (int j = 1; j <= half; j++) {
        next = putRoot(doubleRoots, next, j * k, radix);
        next = putRoot(doubleRoots, next, j * (k + 1), radix);
      }
    }
    floatTwiddles = Floats.of(doubleTwiddles);
    floatRoots = Floats.of(doubleRoots);
  }

  /** Whether every twiddle factor is 1. */
  boolean isLast() {
    return span == 1;
  }

  // StrictMath gives the same bits on every machine of a cluster.
  private static int putRoot(double[] table, int at, int numerator, int denominator) {
    double angle = 2 * Math.PI * (numerator % denominator) / denominator;
    table[at] = StrictMath.cos(angle);
    table[at + 1] = StrictMath.sin(angle);
    return at + 2;
  }
}
