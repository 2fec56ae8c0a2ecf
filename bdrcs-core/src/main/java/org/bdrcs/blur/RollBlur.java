package org.bdrcs.blur;

import org.bdrcs.base.Cancellation;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Transform;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * Blur by a camera that turns steadily about its optical axis as it moves: y = Σₘ kₘ ∗ Rₘ x, where
 * kₘ is the part of the kernel that is exposed in the m-th interval of time, and Rₘ turns the image
 * about its centre to the angle of that moment. The angle is zero at mid-exposure.
 */
final class RollBlur {
  private static final int MAX_DEGREES = 45;

  /** How far the image's corner may move in one interval, in pixels, for an arc without gaps. */
  private static final double MAX_STEP = 0.5;

  private RollBlur() {}

  /** The part of the image whose blur needs nothing from beyond the border. */
  static Region validRegion(Size image, Size kernel, double degrees) {
    Region turned = turnedRegion(image, kernel, degrees);
    Region valid = Blur.validRegion(turned.size(), kernel);
    return new Region(turned.top() + valid.top(), turned.left() + valid.left(), valid.size());
  }

  /** The blurred {@link #validRegion}. A positive angle turns the image counter-clockwise. */
  static Plane valid(Plane sharp, Trajectory trajectory, double degrees) {
    Size kernel = trajectory.kernel().size();
    Region region = turnedRegion(sharp.size(), kernel, degrees);
    Size size = region.size();
    double radians = Math.toRadians(degrees);
    double arc = Math.abs(radians) * Math.hypot(size.rows(), size.cols()) / 2;
    int intervals = Math.max(1, (int) Math.ceil(arc / MAX_STEP));
    Plane grid = Plane.zeros(new Size(Fft.fastLength(size.rows()), Fft.fastLength(size.cols())));
    Transform<double[]> fft = Transform.inDouble(grid.size());
    Bins<double[]> sum = fft.newSpectrum();
    Bins<double[]> view = fft.newSpectrum();
    Bins<double[]> part = fft.newSpectrum();
    for (int m = 0; m < intervals; m++) {
      Cancellation.check();
      turn(sharp, radians * ((m + 0.5) / intervals - 0.5), region, grid);
      fft.forward(grid.samples(), view);
      Plane taps = trajectory.during((double) m / intervals, (m + 1.0) / intervals);
      fft.forwardBox(taps.samples(), kernel, part);
      sum.addProduct(view, part);
    }
    fft.inverse(sum, grid.samples());
    return grid.crop(Blur.validRegion(size, kernel));
  }

  /** The part that stays within the image at every angle, with a pixel for the interpolation. */
  private static Region turnedRegion(Size image, Size kernel, double degrees) {
    Kernels.require("the roll", degrees, -MAX_DEGREES, MAX_DEGREES);
    double sin = Math.sin(Math.toRadians(Math.abs(degrees)) / 2);
    int top = 1 + (int) Math.ceil(sin * image.cols() / 2);
    int left = 1 + (int) Math.ceil(sin * image.rows() / 2);
    if (image.rows() - 2 * top < kernel.rows() || image.cols() - 2 * left < kernel.cols()) {
      throw new InvalidInputException(
          ("a roll of " + degrees + " degrees with a kernel of " + kernel)
              + (" leaves nothing of the image, " + image + "; use less blur or a larger image"));
    }
    return new Region(top, left, new Size(image.rows() - 2 * top, image.cols() - 2 * left));
  }

  /** Writes a region of the turned image to the top left of {@code out}. */
  private static void turn(Plane image, double radians, Region region, Plane out) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    double middleRow = (image.rows() - 1) / 2.0;
    double middleCol = (image.cols() - 1) / 2.0;
    for (int row = 0; row < region.size().rows(); row++) {
      double y = region.top() + row - middleRow;
      for (int col = 0; col < region.size().cols(); col++) {
        double x = region.left() + col - middleCol;
        out.samples()[row * out.cols() + col] =
            bicubic(image, middleRow + y * cos + x * sin, middleCol + x * cos - y * sin);
      }
    }
  }

  /** Not bilinear, which would add a blur of its own that no kernel accounts for. */
  private static double bicubic(Plane image, double row, double col) {
    double[] samples = image.samples();
    int cols = image.cols();
    int at = ((int) row - 1) * cols + (int) col - 1;
    double right = col - (int) col;
    return cubic(
        cubic(samples, at, right),
        cubic(samples, at + cols, right),
        cubic(samples, at + 2 * cols, right),
        cubic(samples, at + 3 * cols, right),
        row - (int) row);
  }

  private static double cubic(double[] samples, int at, double t) {
    return cubic(samples[at], samples[at + 1], samples[at + 2], samples[at + 3], t);
  }

  /** The Catmull–Rom spline between b, at t = 0, and c. */
  private static double cubic(double a, double b, double c, double d, double t) {
    return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }
}
