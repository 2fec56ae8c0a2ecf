package org.bdrcs.metrics;

import java.util.Arrays;
import java.util.List;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/** SSIM, one row of windows at a time so that a large image needs no more memory. */
final class StructuralSimilarity {
  private static final int WINDOW = 11;
  private static final double SIGMA = 1.5;

  // (K₁ L)² and (K₂ L)² of Wang et al. (2004), with L = 1.
  private static final double C1 = 0.01 * 0.01;
  private static final double C2 = 0.03 * 0.03;

  private StructuralSimilarity() {}

  static double of(Plane x, Plane y) {
    return of(x, y, null);
  }

  /** The mean over the windows whose centres have 1 in the mask. */
  static double of(Plane x, Plane y, @Nullable Plane mask) {
    return of(List.of(x), List.of(y), new double[] {1}, mask);
  }

  /**
   * MATLAB's form for an array of three dimensions: the window also spans the channels, and each
   * border is repeated, so that there is a window at every sample.
   */
  static double ofVolume(List<Plane> x, List<Plane> y) {
    List<Plane> left = x.stream().map(StructuralSimilarity::extended).toList();
    List<Plane> right = y.stream().map(StructuralSimilarity::extended).toList();
    double[] weights = gaussian(WINDOW);
    double sum = 0;
    for (int channel = 0; channel < x.size(); channel++) {
      double[] shares = new double[x.size()];
      for (int i = 0; i < WINDOW; i++) {
        shares[clamped(channel + i - WINDOW / 2, x.size())] += weights[i];
      }
      sum += of(left, right, shares, null);
    }
    return sum / x.size();
  }

  private static Plane extended(Plane plane) {
    int radius = WINDOW / 2;
    return Plane.generate(
        new Size(plane.rows() + 2 * radius, plane.cols() + 2 * radius),
        (row, col) ->
            plane.get(clamped(row - radius, plane.rows()), clamped(col - radius, plane.cols())));
  }

  private static int clamped(int index, int length) {
    return Math.max(0, Math.min(length - 1, index));
  }

  private static double[] gaussian(int taps) {
    double[] weights = new double[taps];
    int radius = taps / 2;
    Arrays.setAll(weights, i -> Math.exp(-Math.pow((i - radius) / SIGMA, 2) / 2));
    Doubles.scale(weights, 1 / Doubles.sum(weights));
    return weights;
  }

  /** Each channel has its share in every window. */
  private static double of(List<Plane> xs, List<Plane> ys, double[] shares, @Nullable Plane mask) {
    Plane x = xs.get(0);
    double[] weights = gaussian(Math.min(WINDOW, (x.size().shorterSide() - 1) | 1));
    int radius = weights.length / 2;
    int rows = x.rows() - 2 * radius;
    int cols = x.cols() - 2 * radius;
    double[][] moments = new double[4][x.cols()];
    double sum = 0;
    double windows = 0;
    for (int top = 0; top < rows; top++) {
      for (double[] moment : moments) {
        Arrays.fill(moment, 0);
      }
      for (int channel = 0; channel < shares.length; channel++) {
        for (int i = 0; i < weights.length; i++) {
          addMoments(
              xs.get(channel), ys.get(channel), top + i, shares[channel] * weights[i], moments);
        }
      }
      for (int left = 0; left < cols; left++) {
        double meanX = 0;
        double meanY = 0;
        double squares = 0;
        double product = 0;
        for (int i = 0; i < weights.length; i++) {
          meanX += weights[i] * moments[0][left + i];
          meanY += weights[i] * moments[1][left + i];
          squares += weights[i] * moments[2][left + i];
          product += weights[i] * moments[3][left + i];
        }
        double means = meanX * meanX + meanY * meanY;
        double counted = mask == null ? 1 : mask.get(top + radius, left + radius);
        windows += counted;
        sum +=
            counted
                * (2 * meanX * meanY + C1)
                * (2 * (product - meanX * meanY) + C2)
                / ((means + C1) * (squares - means + C2));
      }
    }
    return sum / windows;
  }

  /** Adds a row's x, y, x² + y² and xy to the sums down each column. */
  private static void addMoments(Plane x, Plane y, int row, double weight, double[][] out) {
    for (int col = 0; col < x.cols(); col++) {
      double a = x.get(row, col);
      double b = y.get(row, col);
      out[0][col] += weight * a;
      out[1][col] += weight * b;
      out[2][col] += weight * (a * a + b * b);
      out[3][col] += weight * a * b;
    }
  }
}
