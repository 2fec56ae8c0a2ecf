package org.bdrcs.wavelet;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Basis functions of one shape. Each is constant on up to 2×2 neighbouring cells of a grid, and is
 * the outer product of two profiles.
 */
final class Subband {
  /** The heights of a function on two cells along an axis; the second is 0 if there is only one. */
  record Profile(double first, double second) {}

  private final int[] corners;
  private final int gridCols;
  private final Profile vertical;
  private final Profile horizontal;

  /** The functions whose top left cells are {@code corners}. */
  Subband(int[] corners, int gridCols, Profile vertical, Profile horizontal) {
    this.corners = corners;
    this.gridCols = gridCols;
    this.vertical = vertical;
    this.horizontal = horizontal;
  }

  int size() {
    return corners.length;
  }

  Subband keeping(IntPredicate index) {
    int[] kept = IntStream.range(0, size()).filter(index).map(i -> corners[i]).toArray();
    return new Subband(kept, gridCols, vertical, horizontal);
  }

  /** Adds each function, times its coefficient, to the heights of a grid's cells. */
  void synthesise(double[] heights, double[] coefficients, int offset) {
    int right = horizontal.second() == 0 ? 0 : 1;
    int down = vertical.second() == 0 ? 0 : gridCols;
    for (int i = 0; i < corners.length; i++) {
      int cell = corners[i];
      double top = vertical.first() * coefficients[offset + i];
      double bottom = vertical.second() * coefficients[offset + i];
      heights[cell] += top * horizontal.first();
      heights[cell + right] += top * horizontal.second();
      heights[cell + down] += bottom * horizontal.first();
      heights[cell + down + right] += bottom * horizontal.second();
    }
  }

  /** Adds each function's inner product with an image, given as the sums over a grid's cells. */
  void analyse(double[] sums, double[] coefficients, int offset) {
    int right = horizontal.second() == 0 ? 0 : 1;
    int down = vertical.second() == 0 ? 0 : gridCols;
    for (int i = 0; i < corners.length; i++) {
      int cell = corners[i];
      double top = horizontal.first() * sums[cell] + horizontal.second() * sums[cell + right];
      double bottom =
          horizontal.first() * sums[cell + down] + horizontal.second() * sums[cell + down + right];
      coefficients[offset + i] += vertical.first() * top + vertical.second() * bottom;
    }
  }
}
