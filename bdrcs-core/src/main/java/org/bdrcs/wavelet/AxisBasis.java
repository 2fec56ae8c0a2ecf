package org.bdrcs.wavelet;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.wavelet.Subband.Profile;

/**
 * One-dimensional functions of unit norm and one profile, which start at {@code count} cells from
 * {@code first} on, {@code step} apart. Cells are {@code cell} pixels long, but for the last.
 */
record AxisBasis(int first, int count, int step, Profile profile) {
  /** The functions that are constant on one cell. */
  static List<AxisBasis> constants(int length, int cell) {
    List<AxisBasis> parts = new ArrayList<>();
    parts.add(new AxisBasis(0, length / cell, 1, constant(cell, 0)));
    if (length % cell > 0) {
      parts.add(new AxisBasis(length / cell, 1, 1, constant(length % cell, 0)));
    }
    return parts;
  }

  /** The functions that are constant on a pair of cells, or on a last cell that has no partner. */
  static List<AxisBasis> means(int length, int cell) {
    int pairs = length / (2 * cell);
    int rest = length % (2 * cell);
    List<AxisBasis> parts = new ArrayList<>();
    parts.add(new AxisBasis(0, pairs, 2, constant(cell, cell)));
    if (rest > 0) {
      parts.add(
          new AxisBasis(2 * pairs, 1, 2, constant(Math.min(rest, cell), Math.max(0, rest - cell))));
    }
    return parts;
  }

  /** The functions that step between the cells of a pair, and sum to zero. */
  static List<AxisBasis> steps(int length, int cell) {
    int pairs = length / (2 * cell);
    int rest = length % (2 * cell);
    List<AxisBasis> parts = new ArrayList<>();
    parts.add(new AxisBasis(0, pairs, 2, step(cell, cell)));
    if (rest > cell) {
      parts.add(new AxisBasis(2 * pairs, 1, 2, step(cell, rest - cell)));
    }
    return parts;
  }

  /** The products of these functions, down the image, with others across it. */
  Subband times(AxisBasis across, int gridCols) {
    int[] corners = new int[count * across.count];
    for (int i = 0; i < corners.length; i++) {
      int row = first + i / across.count * step;
      corners[i] = row * gridCols + across.first + i % across.count * across.step;
    }
    return new Subband(corners, gridCols, profile, across.profile);
  }

  private static Profile constant(double firstLength, double secondLength) {
    double height = 1 / Math.sqrt(firstLength + secondLength);
    return new Profile(height, secondLength > 0 ? height : 0);
  }

  private static Profile step(double firstLength, double secondLength) {
    double height = Math.sqrt(secondLength / (firstLength * (firstLength + secondLength)));
    return new Profile(height, -height * firstLength / secondLength);
  }
}
