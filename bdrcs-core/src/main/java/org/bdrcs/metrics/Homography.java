package org.bdrcs.metrics;

import java.util.Arrays;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * A projective map from the pixel (x, y) of one image to the point (u, v) of another: u = (h₀x +
 * h₁y + h₂) / w and v = (h₃x + h₄y + h₅) / w, where w = h₆x + h₇y + 1.
 *
 * <p>Points are rounded to 1/32 of a pixel, as in OpenCV, by which published scores were computed.
 */
final class Homography {
  static final int PARAMETERS = 8;
  static final int STEPS = 32;
  static final Homography IDENTITY = new Homography(new double[] {1, 0, 0, 0, 1, 0, 0, 0});

  /** The free parameter of Keys's cubic convolution, at OpenCV's value. */
  static final double OPENCV_CUBIC = -0.75;

  /** Its value for the Catmull–Rom spline, the only one that keeps a slope straight. */
  static final double CATMULL_ROM = -0.5;

  private final double[] h;

  private Homography(double[] h) {
    this.h = h;
  }

  static Homography shift(double right, double down) {
    return new Homography(new double[] {1, 0, right, 0, 1, down, 0, 0});
  }

  /** The same map between both images at {@code factor} times their resolution. */
  Homography resized(double factor) {
    double offset = (factor - 1) / 2;
    // With Z the zoom p → factor · p + offset, this is Z H Z⁻¹.
    double[] m = Arrays.copyOf(h, PARAMETERS + 1);
    m[PARAMETERS] = 1;
    for (int i = 0; i < 6; i++) {
      m[i] = factor * m[i] + offset * m[6 + i % 3];
    }
    for (int row = 0; row < m.length; row += 3) {
      m[row] /= factor;
      m[row + 1] /= factor;
      m[row + 2] -= offset * (m[row] + m[row + 1]);
    }
    return new Homography(
        Arrays.stream(m, 0, PARAMETERS).map(each -> each / m[PARAMETERS]).toArray());
  }

  Homography plus(double[] step) {
    double[] sum = h.clone();
    Arrays.setAll(sum, i -> h[i] + step[i]);
    return new Homography(sum);
  }

  double w(int x, int y) {
    return h[6] * x + h[7] * y + 1;
  }

  double u(int x, int y) {
    return (h[0] * x + h[1] * y + h[2]) / w(x, y);
  }

  double v(int x, int y) {
    return (h[3] * x + h[4] * y + h[5]) / w(x, y);
  }

  /** Whether the pixel nearest to a point lies in an image. */
  static boolean isInside(double u, double v, Size size) {
    return u >= -0.5 && v >= -0.5 && u < size.cols() - 0.5 && v < size.rows() - 0.5;
  }

  /** A coordinate in steps of 1/32 of a pixel. */
  static int inSteps(double coordinate) {
    return (int) Math.rint(STEPS * coordinate);
  }

  /** 1 where a pixel maps into an image of this size, and 0 elsewhere. */
  Plane coverage(Size size) {
    return Plane.generate(size, (y, x) -> isInside(u(x, y), v(x, y), size) ? 1 : 0);
  }

  /**
   * The image at (u, v) for each pixel of a plane of this size, with a mirrored border.
   *
   * @param a the free parameter of the cubic convolution
   */
  Plane warp(Plane image, Size size, double a) {
    double[][] weights = new double[STEPS][4];
    for (int step = 0; step < STEPS; step++) {
      double share = (double) step / STEPS;
      Arrays.setAll(weights[step], tap -> cubic(Math.abs(tap - 1 - share), a));
    }
    return Plane.generate(
        size,
        (y, x) -> {
          int u = inSteps(u(x, y));
          int v = inSteps(v(x, y));
          double sum = 0;
          for (int i = 0; i < 4; i++) {
            int row = mirrored(Math.floorDiv(v, STEPS) + i - 1, image.rows());
            for (int j = 0; j < 4; j++) {
              int col = mirrored(Math.floorDiv(u, STEPS) + j - 1, image.cols());
              sum +=
                  weights[v & (STEPS - 1)][i] * weights[u & (STEPS - 1)][j] * image.get(row, col);
            }
          }
          return sum;
        });
  }

  /** The farthest that a corner of an image moves between this map and another, in pixels. */
  double distance(Homography other, Size size) {
    double most = 0;
    for (int y : new int[] {0, size.rows()}) {
      for (int x : new int[] {0, size.cols()}) {
        most = Math.max(most, Math.hypot(u(x, y) - other.u(x, y), v(x, y) - other.v(x, y)));
      }
    }
    return most;
  }

  private static double cubic(double distance, double a) {
    return distance <= 1
        ? ((a + 2) * distance - (a + 3)) * distance * distance + 1
        : a * (((distance - 5) * distance + 8) * distance - 4);
  }

  private static int mirrored(int index, int length) {
    int folded = index >= 0 && index < length ? index : Math.floorMod(index, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }
}
