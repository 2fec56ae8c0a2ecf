package org.bdrcs.blur;

import org.bdrcs.base.Internal;

/**
 * A kernel's centroid, from its origin, and its covariance, in pixels.
 *
 * @param downDown the variance along the rows' index
 * @param downRight the covariance
 * @param rightRight the variance along the columns' index
 */
@Internal
public record KernelMoments(
    double down, double right, double downDown, double downRight, double rightRight) {
  public static KernelMoments of(Kernel kernel) {
    double[] sums = new double[5];
    for (int row = 0; row < kernel.size().rows(); row++) {
      for (int col = 0; col < kernel.size().cols(); col++) {
        double tap = kernel.get(row, col);
        int y = row - kernel.size().rows() / 2;
        int x = col - kernel.size().cols() / 2;
        sums[0] += tap * y;
        sums[1] += tap * x;
        sums[2] += tap * y * y;
        sums[3] += tap * y * x;
        sums[4] += tap * x * x;
      }
    }
    return new KernelMoments(
        sums[0],
        sums[1],
        sums[2] - sums[0] * sums[0],
        sums[3] - sums[0] * sums[1],
        sums[4] - sums[1] * sums[1]);
  }

  /** The standard deviation along the longer axis. */
  public double spread() {
    double half = Math.hypot((downDown - rightRight) / 2, downRight);
    return Math.sqrt(Math.max(0, (downDown + rightRight) / 2 + half));
  }

  /** The standard deviation along the shorter axis. */
  public double width() {
    return Math.sqrt(Math.max(0, downDown + rightRight - spread() * spread()));
  }

  /** The length of the uniform motion that has this spread. */
  public double length() {
    return Math.sqrt(12 * spread() * spread() + 1);
  }

  /** The direction of the longer axis, counter-clockwise from the horizontal, from 0 to 180. */
  public double degrees() {
    return (Math.toDegrees(Math.atan2(-2 * downRight, rightRight - downDown) / 2) + 180) % 180;
  }
}
