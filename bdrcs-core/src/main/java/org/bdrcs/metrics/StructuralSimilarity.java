package org.bdrcs.metrics;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;

/** SSIM, one row of windows at a time so that a large image needs no more memory. */
final class StructuralSimilarity {
  private static final int WINDOW = 11;
  private static final double SIGMA = 1.5;

  // (K₁ L)² and (K₂ L)² of Wang et al. (2004), with L = 1.
  private static final double C1 = 0.01 * 0.01;
  private static final double C2 = 0.03 * 0.03;

  private StructuralSimilarity() {}

  static double of(Plane x, Plane y) {
    double[] weights = new double[Math.min(WINDOW, (x.size().shorterSide() - 1) | 1)];
    int radius = weights.length / 2;
    Arrays.setAll(weights, i -> Math.exp(-Math.pow((i - radius) / SIGMA, 2) / 2));
    Doubles.scale(weights, 1 / Doubles.sum(weights));
    int rows = x.rows() - 2 * radius;
    int cols = x.cols() - 2 * radius;
    double[][] moments = new double[4][x.cols()];
    double sum = 0;
    for (int top = 0; top < rows; top++) {
      columnMoments(x, y, top, weights, moments);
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
        sum +=
            (2 * meanX * meanY + C1)
                * (2 * (product - meanX * meanY) + C2)
                / ((means + C1) * (squares - means + C2));
      }
    }
    return sum / rows / cols;
  }

  /** The weighted sums of x, y, x² + y² and xy down each column of a band. */
  private static void columnMoments(Plane x, Plane y, int top, double[] weights, double[][] out) {
    for (double[] moment : out) {
      Arrays.fill(moment, 0);
    }
    for (int i = 0; i < weights.length; i++) {
      for (int col = 0; col < x.cols(); col++) {
        double a = x.get(top + i, col);
        double b = y.get(top + i, col);
        out[0][col] += weights[i] * a;
        out[1][col] += weights[i] * b;
        out[2][col] += weights[i] * (a * a + b * b);
        out[3][col] += weights[i] * a * b;
      }
    }
  }
}
