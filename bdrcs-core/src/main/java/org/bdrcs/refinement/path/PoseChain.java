package org.bdrcs.refinement.path;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;

/**
 * A camera's poses at equal steps of time, in the terms in which they are fitted. Immutable.
 *
 * <p>A pose is the shift (u, v) of the frame's middle and the roll r, in pixels of the full image.
 * Let (x, y) be a point's distance from the middle, in units of the frame's longer side. For small
 * angles, the pose shifts that point by
 *
 * <pre>(u + κ x (u x + v y) − r y / ρ,  v + κ y (u x + v y) + r x / ρ)</pre>
 *
 * where κ = 1 / focal² is the perspective, and ρ is a typical distance from the middle.
 */
final class PoseChain {
  static final int ACROSS = 0;
  static final int DOWN = 1;
  static final int ROLL = 2;
  static final int AXES = 3;

  /** The distance ρ of a typical point from the middle, in units of the frame's longer side. */
  static final double RADIUS = 0.3;

  // From a long telephoto lens to a wide angle of 23 mm on a full frame.
  private static final double LEAST_PERSPECTIVE = 0.01;
  private static final double MOST_PERSPECTIVE = 2.5;

  private final double[][] axes;
  private final double perspective;
  private final double softness;

  /** {@code axes} holds u, v and r for each pose, and is kept. */
  PoseChain(double[][] axes, double perspective, double softness) {
    this.axes = axes;
    this.perspective = perspective;
    this.softness = softness;
  }

  int size() {
    return axes[0].length;
  }

  /** One coordinate of every pose. The array is this chain's own. */
  double[] axis(int axis) {
    return axes[axis];
  }

  double perspective() {
    return perspective;
  }

  /** The variance of the blur that the lens adds, in square pixels. */
  double softness() {
    return softness;
  }

  double shiftAcross(int pose, double x, double y) {
    return axes[ACROSS][pose]
        + perspective * x * outward(pose, x, y)
        - axes[ROLL][pose] * y / RADIUS;
  }

  double shiftDown(int pose, double x, double y) {
    return axes[DOWN][pose] + perspective * y * outward(pose, x, y) + axes[ROLL][pose] * x / RADIUS;
  }

  /** u x + v y. */
  double outward(int pose, double x, double y) {
    return axes[ACROSS][pose] * x + axes[DOWN][pose] * y;
  }

  /** The root mean square of a typical point's shift. */
  double spread() {
    return Math.hypot(translation(), deviation(ROLL));
  }

  /** The root mean square by which a typical point's shift differs from that of the middle. */
  double variation() {
    return Math.hypot(deviation(ROLL), perspective * RADIUS * RADIUS * translation());
  }

  /** The longest shift of a point along a row. */
  double reachAcross(double x, double y) {
    return longest(pose -> shiftAcross(pose, x, y));
  }

  /** The longest shift of a point along a column. */
  double reachDown(double x, double y) {
    return longest(pose -> shiftDown(pose, x, y));
  }

  /** The longest shift along a row or a column, which is that of a corner of the frame. */
  double reach(Size frame) {
    double reach = 0;
    for (int corner = 0; corner < 4; corner++) {
      double x = (corner % 2 - 0.5) * frame.cols() / frame.longerSide();
      double y = (corner < 2 ? -0.5 : 0.5) * frame.rows() / frame.longerSide();
      reach = Math.max(reach, Math.max(reachAcross(x, y), reachDown(x, y)));
    }
    return reach;
  }

  /** The length of a typical point's trail. */
  double length() {
    double length = 0;
    for (int pose = 1; pose < size(); pose++) {
      double square = 0;
      for (double[] axis : axes) {
        square += Math.pow(axis[pose] - axis[pose - 1], 2);
      }
      length += Math.sqrt(square);
    }
    return length;
  }

  /** This chain with a mean pose of zero, and a lens that can exist. */
  PoseChain normalised() {
    return mapped(
        axis -> {
          double mean = Doubles.sum(axis) / size();
          return Arrays.stream(axis).map(value -> value - mean).toArray();
        });
  }

  /** The same path through a lens that adds this much more variance. */
  PoseChain softer(double variance) {
    return new PoseChain(axes, perspective, softness + variance);
  }

  /** The same path in this many poses. */
  PoseChain resampled(int poses) {
    return mapped(
        axis ->
            Resampler.BILINEAR
                .resize(Plane.wrap(new Size(1, size()), axis), new Size(1, poses))
                .samples());
  }

  CameraPath toPath(Size frame) {
    double focal = 1 / Math.sqrt(perspective);
    int side = frame.longerSide();
    return new CameraPath(
        IntStream.range(0, size())
            .mapToObj(
                pose ->
                    new CameraPath.Pose(
                        -axes[DOWN][pose] / focal / side,
                        axes[ACROSS][pose] / focal / side,
                        axes[ROLL][pose] / RADIUS / side,
                        1))
            .toList(),
        focal);
  }

  private PoseChain mapped(UnaryOperator<double[]> change) {
    return new PoseChain(
        Arrays.stream(axes).map(change).toArray(double[][]::new),
        Math.max(LEAST_PERSPECTIVE, Math.min(MOST_PERSPECTIVE, perspective)),
        Math.max(0, softness));
  }

  private double longest(IntToDoubleFunction shift) {
    double longest = 0;
    for (int pose = 0; pose < size(); pose++) {
      longest = Math.max(longest, Math.abs(shift.applyAsDouble(pose)));
    }
    return longest;
  }

  private double translation() {
    return Math.hypot(deviation(ACROSS), deviation(DOWN));
  }

  private double deviation(int axis) {
    return Doubles.norm(axes[axis]) / Math.sqrt(size());
  }
}
