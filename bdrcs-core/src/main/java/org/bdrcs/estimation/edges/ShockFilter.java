package org.bdrcs.estimation.edges;

import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.Convolution;

/** The flow ∂x/∂t = −sign(x_ηη) |∇x| of Osher and Rudin (1990), which turns ramps into steps. */
final class ShockFilter {
  private static final Kernel GAUSSIAN = Kernels.gaussian(5, 0.6);
  private static final double TIME_STEP = 0.5;

  private ShockFilter() {}

  /** A periodic plane after a Gaussian smoothing and one step of the flow. */
  static Plane sharpen(Plane image) {
    boolean fits = GAUSSIAN.size().fitsIn(image.size());
    return advance(fits ? Convolution.periodic(image, GAUSSIAN) : image);
  }

  private static Plane advance(Plane image) {
    int rows = image.rows();
    int cols = image.cols();
    double[] x = image.samples();
    double[] next = new double[x.length];
    for (int row = 0; row < rows; row++) {
      int here = row * cols;
      int up = (row + rows - 1) % rows * cols;
      int below = (row + 1) % rows * cols;
      for (int col = 0; col < cols; col++) {
        int left = col == 0 ? cols - 1 : col - 1;
        int right = col == cols - 1 ? 0 : col + 1;
        double centre = x[here + col];
        double east = x[here + right] - centre;
        double west = centre - x[here + left];
        double south = x[below + col] - centre;
        double north = centre - x[up + col];
        double twist = (x[below + right] - x[below + left] - x[up + right] + x[up + left]) / 4;
        double dx = east + west;
        double dy = south + north;
        double bend = dx * dx * (east - west) + 2 * dx * dy * twist + dy * dy * (south - north);
        double speed = Math.sqrt(squaredMinmod(east, west) + squaredMinmod(south, north));
        next[here + col] = centre - TIME_STEP * Math.signum(bend) * speed;
      }
    }
    return Plane.wrap(image.size(), next);
  }

  /** Zero at an extremum, so that the flow makes no new ones. */
  private static double squaredMinmod(double a, double b) {
    return a * b > 0 ? Math.min(a * a, b * b) : 0;
  }
}
