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
    double[] running = new double[cols + 1];
    for (int row = -reach; row < rows; row++) {
      for (int col = 0; col < cols; col++) {
        double entering = row + reach < rows ? in[(row + reach) * cols + col] : 0;
        columns[col] += entering - (row > reach ? in[(row - reach - 1) * cols + col] : 0);
        running[col + 1] = running[col] + columns[col];
      }
      int height = span(row, reach, rows);
      for (int col = 0; row >= 0 && col < cols; col++) {
        int from = Math.max(0, col - reach);
        int to = Math.min(cols, col + reach + 1);
        out[row * cols + col] = (running[to] - running[from]) / (height * (to - from));
      }
    }
    return Plane.wrap(plane.size(), out);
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
    double[] out = in.clone();
    double[] columns = new double[cols];
    for (int row = 0; row < image.rows(); row++) {
      Arrays.fill(columns, Double.POSITIVE_INFINITY);
      for (int r = Math.max(0, row - reach); r <= Math.min(image.rows() - 1, row + reach); r++) {
        for (int col = 0; col < cols; col++) {
          columns[col] = Math.min(columns[col], in[r * cols + col]);
        }
      }
      for (int shift = -reach; shift <= reach; shift++) {
        for (int col = Math.max(0, -shift); col < Math.min(cols, cols - shift); col++) {
          out[row * cols + col] = Math.min(out[row * cols + col], columns[col + shift]);
        }
      }
    }
    return Plane.wrap(image.size(), out);
  }
}
