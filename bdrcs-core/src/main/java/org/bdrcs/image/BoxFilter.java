package org.bdrcs.image;

import java.util.Arrays;
import org.bdrcs.base.Internal;

/** Local means, sums and minima. */
@Internal
public final class BoxFilter {
  private BoxFilter() {}

  /** The mean over a square around each pixel, as far as it lies in the image. */
  public static Plane mean(Plane plane, int reach) {

    int rows = plane.rows();
    int cols = plane.cols();
    double[] in = plane.samples();
    double[] out = new double[in.length];
    double[] columns = new double[cols];
    double[] line = new double[cols];
    double[] shares = new double[cols];
    Arrays.setAll(shares, col -> 1.0 / span(col, reach, cols));
    for (int row = -reach; row < rows; row++) {
      if (row + reach < rows) {
        System.arraycopy(in, (row + reach) * cols, line, 0, cols);
        add(columns, 1, line);
      }
      if (row > reach) {
        System.arraycopy(in, (row - reach - 1) * cols, line, 0, cols);
        add(columns, -1, line);
      }
      if (row >= 0) {
        slide(columns, reach, 1.0 / span(row, reach, rows), shares, out, row * cols);
      }
    }
    return Plane.wrap(plane.size(), out);
  }

  private static void add(double[] sums, double sign, double[] line) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += sign * line[i];
    }
  }

  private static void slide(
      double[] columns, int reach, double share, double[] shares, double[] out, int start) {
    double sum = 0;
    for (int col = -reach; col < columns.length; col++) {
      double entering = col + reach < columns.length ? columns[col + reach] : 0;
      sum += entering - (col > reach ? columns[col - reach - 1] : 0);
      if (col >= 0) {
        out[start + col] = sum * (share * shares[col]);
      }
    }
  }

  /** The sum over the same square. */
  public static Plane sum(Plane plane, int reach) {
    Plane mean = mean(plane, reach);
    return Plane.generate(
        plane.size(),
        (row, col) ->
            mean.get(row, col) * span(row, reach, plane.rows()) * span(col, reach, plane.cols()));
  }

  private static int span(int centre, int reach, int length) {
    return Math.min(length, centre + reach + 1) - Math.max(0, centre - reach);
  }

  /** The least value within this many rows and columns of each pixel. */
  public static Plane minimum(Plane image, int reach) {
    int cols = image.cols();
    double[] in = image.samples();
    double[] out = new double[in.length];
    double[] line = new double[cols];
    double[] least = new double[cols];
    double[] padded = new double[cols + 2 * reach];
    Arrays.fill(padded, Double.POSITIVE_INFINITY);
    for (int row = 0; row < image.rows(); row++) {
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      for (int r = Math.max(0, row - reach); r <= Math.min(image.rows() - 1, row + reach); r++) {
        System.arraycopy(in, r * cols, line, 0, cols);
        lower(least, line);
      }
      System.arraycopy(least, 0, padded, reach, cols);
      for (int shift = 0; shift <= 2 * reach; shift++) {
        System.arraycopy(padded, shift, line, 0, cols);
        lower(least, line);
      }
      System.arraycopy(least, 0, out, row * cols, cols);
    }
    return Plane.wrap(image.size(), out);
  }

  private static void lower(double[] least, double[] line) {
    for (int i = 0; i < least.length; i++) {
      least[i] = Math.min(least[i], line[i]);
    }
  }
}
