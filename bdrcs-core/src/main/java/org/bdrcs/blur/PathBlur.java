package org.bdrcs.blur;

import org.bdrcs.base.Cancellation;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * Blur by a turning camera, run forwards: y(p) = Σₘ wₘ x(K Rₘᵀ K⁻¹ p), as {@link CameraPath}
 * defines it. The image is sampled bilinearly, so each blurred pixel is exactly what {@link
 * CameraPath#kernelAt} gives for it.
 */
@Internal
public final class PathBlur {
  /** A kernel's size changes slowly over the frame, so a few places a side find the largest. */
  private static final int INTERVALS = 4;

  private PathBlur() {}

  /**
   * The blurred image, of the same size. Beyond the border the image is taken as mirrored.
   *
   * @throws InvalidInputException as {@link #largestKernel} does
   */
  public static Plane apply(Plane sharp, CameraPath path) {
    int padding = largestKernel(sharp.size(), path).longerSide() / 2 + 2;
    Plane padded = sharp.mirrorPadded(padding);
    Plane blurred = Plane.zeros(sharp.size());
    double focal = path.focal() * sharp.size().longerSide();
    for (CameraPath.Pose pose : path.poses()) {
      Cancellation.check();
      add(padded, pose.inverse().matrix(), focal, pose.weight(), blurred);
    }
    return blurred;
  }

  /**
   * The least size that holds the kernel of every part of an image.
   *
   * @throws InvalidInputException if it passes {@link Kernels#MAX_SIDE}
   */
  public static Size largestKernel(Size image, CameraPath path) {
    int rows = 1;
    int cols = 1;
    for (int i = 0; i <= INTERVALS; i++) {
      for (int j = 0; j <= INTERVALS; j++) {
        double row = (image.rows() - 1.0) * i / INTERVALS;
        double col = (image.cols() - 1.0) * j / INTERVALS;
        Size local = path.kernelAt(image, row, col).size();
        rows = Math.max(rows, local.rows());
        cols = Math.max(cols, local.cols());
      }
    }
    return new Size(rows, cols);
  }

  /**
   * Checks that a border suits a turning camera.
   *
   * @throws InvalidInputException if it is circular
   */
  public static void requireOpen(Boundary boundary) {
    if (boundary != Boundary.OPEN) {
      throw new InvalidInputException(
          "a turning image does not repeat; a trajectory needs an open border");
    }
  }

  /** Adds one view. Both planes have the camera's axis in their middle. */
  private static void add(Plane padded, double[] r, double focal, double weight, Plane sum) {
    double[] from = padded.samples();
    double[] to = sum.samples();
    int rows = padded.rows();
    int cols = padded.cols();
    double left = -(sum.cols() - 1) / 2.0;
    for (int row = 0, out = 0; row < sum.rows(); row++) {
      double y = row - (sum.rows() - 1) / 2.0;
      double rayX = r[0] * left + r[1] * y + r[2] * focal;
      double rayY = r[3] * left + r[4] * y + r[5] * focal;
      double rayZ = r[6] * left + r[7] * y + r[8] * focal;
      for (int col = 0; col < sum.cols(); col++, out++) {
        double scale = focal / (rayZ + r[6] * col);
        double u = (cols - 1) / 2.0 + scale * (rayX + r[0] * col);
        double v = (rows - 1) / 2.0 + scale * (rayY + r[3] * col);
        int j = Math.max(0, Math.min(cols - 2, (int) u));
        int i = Math.max(0, Math.min(rows - 2, (int) v));
        int at = i * cols + j;
        double upper = from[at] + (u - j) * (from[at + 1] - from[at]);
        double lower = from[at + cols] + (u - j) * (from[at + cols + 1] - from[at + cols]);
        to[out] += weight * (upper + (v - i) * (lower - upper));
      }
    }
  }
}
