package org.bdrcs.builtin.bm3d;

import java.util.Arrays;
import org.bdrcs.image.Plane;

/**
 * The orthonormal 3-D transform of a group of blocks: a {@link Basis} on each 8×8 block, then Haar
 * across the blocks. A workspace; not thread-safe.
 */
final class BlockTransform {
  static final int SIDE = 8;
  static final int AREA = SIDE * SIDE;

  private static final double HALF_ROOT = Math.sqrt(0.5);

  private final double[] matrix = new double[AREA];
  private final double[] transposed = new double[AREA];
  private final double[] half = new double[AREA];

  BlockTransform(Basis basis) {
    Arrays.setAll(matrix, i -> basis.at(i / SIDE, i % SIDE));
    Arrays.setAll(transposed, i -> basis.at(i % SIDE, i / SIDE));
  }

  /** Overwrites {@code group} with the spectrum of the blocks, whose number is a power of 2. */
  void forward(Plane image, int[] corners, double[][] group) {
    for (int block = 0; block < corners.length; block++) {
      pass(matrix, image.samples(), corners[block], image.cols(), half);
      pass(matrix, half, 0, SIDE, group[block]);
    }
    for (int gap = 1; gap < corners.length; gap *= 2) {
      butterflies(group, corners.length, gap);
    }
  }

  /** Turns the spectrum of {@code count} blocks into their samples, in place. */
  void inverse(double[][] group, int count) {
    for (int gap = count / 2; gap > 0; gap /= 2) {
      butterflies(group, count, gap);
    }
    for (int block = 0; block < count; block++) {
      pass(transposed, group[block], 0, SIDE, half);
      pass(transposed, half, 0, SIDE, group[block]);
    }
  }

  /** Transforms each row and writes it as a column, so that two passes make the 2-D transform. */
  private static void pass(double[] matrix, double[] in, int start, int stride, double[] out) {
    for (int row = 0; row < SIDE; row++) {
      int from = start + row * stride;
      for (int k = 0; k < SIDE; k++) {
        double sum = 0;
        for (int n = 0; n < SIDE; n++) {
          sum += matrix[k * SIDE + n] * in[from + n];
        }
        out[k * SIDE + row] = sum;
      }
    }
  }

  private static void butterflies(double[][] group, int count, int gap) {
    for (int block = 0; block < count; block += 2 * gap) {
      double[] first = group[block];
      double[] second = group[block + gap];
      for (int i = 0; i < AREA; i++) {
        double sum = (first[i] + second[i]) * HALF_ROOT;
        second[i] = (first[i] - second[i]) * HALF_ROOT;
        first[i] = sum;
      }
    }
  }
}
