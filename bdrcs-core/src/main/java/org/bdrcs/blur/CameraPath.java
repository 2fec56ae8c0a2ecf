package org.bdrcs.blur;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * The poses of a camera that turns during an exposure. Immutable.
 *
 * <p>The blurred image is y(p) = Σₘ wₘ x(K Rₘᵀ K⁻¹ p), where Rₘ is a pose's rotation, wₘ its
 * weight, and K the pinhole camera whose axis meets the middle of the image (Whyte, Sivic,
 * Zisserman and Ponce 2010).
 *
 * @param poses their weights are scaled to a sum of 1
 * @param focal the focal length, as a multiple of the image's longer side
 */
@Internal
public record CameraPath(List<Pose> poses, double focal) implements Serializable {
  /**
   * A rotation vector in radians, about the axes that point right, down and forward. A positive
   * pitch moves the picture up, a positive yaw moves it right, and a positive roll turns it
   * clockwise.
   *
   * @param weight the share of the exposure that is spent in this pose
   */
  public record Pose(double pitch, double yaw, double roll, double weight) implements Serializable {
    /** The opposite rotation. */
    public Pose inverse() {
      return new Pose(-pitch, -yaw, -roll, weight);
    }

    /** The rotation's matrix, row by row, by Rodrigues' formula. */
    double[] matrix() {
      double angle = Math.sqrt(pitch * pitch + yaw * yaw + roll * roll);
      double c = Math.cos(angle);
      double s = sinc(angle);
      double t = sinc(angle / 2) * sinc(angle / 2) / 2;
      return new double[] {
        c + t * pitch * pitch,
        t * pitch * yaw - s * roll,
        t * pitch * roll + s * yaw,
        t * pitch * yaw + s * roll,
        c + t * yaw * yaw,
        t * yaw * roll - s * pitch,
        t * pitch * roll - s * yaw,
        t * yaw * roll + s * pitch,
        c + t * roll * roll
      };
    }

    private static double sinc(double angle) {
      return angle == 0 ? 1 : Math.sin(angle) / angle;
    }
  }

  /** A place in an image, in pixels from the middle of its first one. */
  public record Position(double row, double col) {}

  public CameraPath {
    if (!(focal > 0 && Double.isFinite(focal))) {
      throw new InvalidInputException(
          "the focal length must be a finite number above zero, not " + focal);
    }
    double sum = poses.stream().mapToDouble(Pose::weight).sum();
    if (!(sum > 0 && Double.isFinite(sum)) || poses.stream().anyMatch(pose -> pose.weight < 0)) {
      throw new InvalidInputException(
          "a camera path's weights must be zero or more, with a finite sum above zero");
    }
    // A copy of a path must keep its weights to the last bit.
    double total = Math.abs(sum - 1) < 1e-12 ? 1 : sum;
    poses =
        poses.stream()
            .map(pose -> new Pose(pose.pitch, pose.yaw, pose.roll, pose.weight / total))
            .toList();
  }

  /** By how many radians an angle changes over the exposure. */
  public double range(ToDoubleFunction<Pose> angle) {
    DoubleSummaryStatistics seen = poses.stream().mapToDouble(angle).summaryStatistics();
    return seen.getMax() - seen.getMin();
  }

  public CameraPath withFocal(double other) {
    return new CameraPath(poses, other);
  }

  /** This path less its weighted mean pose, so that its blur leaves the picture in place. */
  public CameraPath centred() {
    double pitch = mean(Pose::pitch);
    double yaw = mean(Pose::yaw);
    double roll = mean(Pose::roll);
    return new CameraPath(
        poses.stream()
            .map(at -> new Pose(at.pitch - pitch, at.yaw - yaw, at.roll - roll, at.weight))
            .toList(),
        focal);
  }

  /** Where a point of the sharp image appears in a pose: K R K⁻¹ p. */
  public Position moved(Pose pose, Size image, double row, double col) {
    double[] r = pose.matrix();
    double middleRow = (image.rows() - 1) / 2.0;
    double middleCol = (image.cols() - 1) / 2.0;
    double f = focal * image.longerSide();
    double x = col - middleCol;
    double y = row - middleRow;
    // A point that the turn puts behind the camera is infinitely far out.
    double scale = f / Math.max(0, r[6] * x + r[7] * y + r[8] * f);
    return new Position(
        middleRow + scale * (r[3] * x + r[4] * y + r[5] * f),
        middleCol + scale * (r[0] * x + r[1] * y + r[2] * f));
  }

  /**
   * The kernel whose convolution with the sharp image gives the blurred one at this point. Each
   * pose's weight is shared bilinearly among four taps. The sides are the least odd ones that hold
   * them with the origin in the middle, and the kernel is not moved to its centroid.
   *
   * @throws InvalidInputException if a side would pass {@link Kernels#MAX_SIDE}
   */
  public Kernel kernelAt(Size image, double row, double col) {
    List<Position> sources =
        poses.stream().map(pose -> moved(pose.inverse(), image, row, col)).toList();
    int down = reach(sources, source -> source.row - row);
    int across = reach(sources, source -> source.col - col);
    Plane taps = Plane.zeros(new Size(2 * down + 1, 2 * across + 1));
    for (int m = 0; m < poses.size(); m++) {
      double y = down + (row - sources.get(m).row);
      double x = across + (col - sources.get(m).col);
      for (int i = (int) y; i <= Math.ceil(y); i++) {
        for (int j = (int) x; j <= Math.ceil(x); j++) {
          taps.samples()[i * taps.cols() + j] +=
              poses.get(m).weight * (1 - Math.abs(y - i)) * (1 - Math.abs(x - j));
        }
      }
    }
    return Kernel.of(taps);
  }

  /** The most that a pose's shift changes for each pixel from the middle to a corner. */
  public double steepest(Size image) {
    double row = (image.rows() - 1) / 2.0;
    double col = (image.cols() - 1) / 2.0;
    double most = 0;
    for (Pose pose : poses) {
      Position middle = moved(pose, image, row, col);
      for (double y : new double[] {-row, row}) {
        for (double x : new double[] {-col, col}) {
          Position at = moved(pose, image, row + y, col + x);
          most =
              Math.max(most, Math.hypot(at.row() - middle.row() - y, at.col() - middle.col() - x));
        }
      }
    }
    return most / Math.max(1, Math.hypot(row, col));
  }

  private static int reach(List<Position> sources, ToDoubleFunction<Position> offset) {
    double most = sources.stream().mapToDouble(offset).map(Math::abs).reduce(0, Math::max);
    if (!(2 * most + 1 <= Kernels.MAX_SIDE)) {
      throw new InvalidInputException(
          ("the camera's path blurs over more than " + Kernels.MAX_SIDE + " pixels;")
              + " use smaller angles, a shorter focal length or a smaller image");
    }
    return (int) Math.ceil(most);
  }

  private double mean(ToDoubleFunction<Pose> angle) {
    return poses.stream().mapToDouble(pose -> pose.weight * angle.applyAsDouble(pose)).sum();
  }
}
