package org.bdrcs.image;

import java.util.function.DoubleUnaryOperator;
import org.bdrcs.base.Internal;

/**
 * Resizes as {@link Resampler} describes, with any even filter.
 *
 * @param radius beyond which the filter is 0
 */
@Internal
public record SeparableFilter(int radius, DoubleUnaryOperator filter) {
  private static final int SINC_RADIUS = 6;

  /** The ideal low-pass filter under Lanczos's window, which barely blurs or aliases. */
  public static final SeparableFilter SINC =
      new SeparableFilter(
          SINC_RADIUS, x -> Math.abs(x) < SINC_RADIUS ? sinc(x) * sinc(x / SINC_RADIUS) : 0);

  public Plane resize(Plane plane, Size size) {
    if (plane.size().equals(size)) {
      return plane.copy();
    }
    return transposed(resizeRows(transposed(resizeRows(plane, size.rows())), size.cols()));
  }

  private Plane resizeRows(Plane plane, int rows) {
    int cols = plane.cols();
    double scale = (double) plane.rows() / rows;
    double stretch = Math.max(scale, 1);
    double[] in = plane.samples();
    double[] out = new double[rows * cols];
    for (int row = 0; row < rows; row++) {
      double centre = (row + 0.5) * scale;
      int first = Math.max(0, (int) (centre - radius * stretch + 0.5));
      int end = Math.min(plane.rows(), (int) (centre + radius * stretch + 0.5));
      double total = 0;
      for (int source = first; source < end; source++) {
        total += filter.applyAsDouble((source + 0.5 - centre) / stretch);
      }
      for (int source = first; source < end; source++) {
        double weight = filter.applyAsDouble((source + 0.5 - centre) / stretch) / total;
        for (int col = 0; col < cols; col++) {
          out[row * cols + col] += weight * in[source * cols + col];
        }
      }
    }
    return Plane.wrap(new Size(rows, cols), out);
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }

  private static Plane transposed(Plane plane) {
    int rows = plane.rows();
    int cols = plane.cols();
    double[] in = plane.samples();
    double[] out = new double[in.length];
    for (int row = 0; row < rows; row++) {
      for (int col = 0; col < cols; col++) {
        out[col * rows + row] = in[row * cols + col];
      }
    }
    return Plane.wrap(new Size(cols, rows), out);
  }
}
