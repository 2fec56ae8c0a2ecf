package org.bdrcs.kernel;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * The camera's turn about its axis during a shake. Each tap u of the central kernel is exposed at
 * its own angle θ(u), so at the offset p from the frame's centre that tap lies at u + θ(u) p⊥
 * (after Whyte, Sivic, Zisserman and Ponce 2010). θ is a cubic polynomial in u, less its mean.
 * Immutable.
 */
public final class Roll {
  /** The monomials of degree 1 to 3 in two variables. */
  public static final int TERMS = 9;

  public static final Roll NONE = new Roll(new double[TERMS], 1, 0, 0);

  /** In radians. */
  private final double[] coefficients;

  private final double unit;
  private final double centreRow;
  private final double centreCol;

  private Roll(double[] coefficients, double unit, double centreRow, double centreCol) {
    this.coefficients = coefficients;
    this.unit = unit;
    this.centreRow = centreRow;
    this.centreCol = centreCol;
  }

  /** No turn yet, for kernels of about this one's size and an axis in the middle of this image. */
  public static Roll about(Size image, Kernel kernel) {
    return new Roll(
        new double[TERMS],
        1 + 2 * KernelMoments.of(kernel).spread(),
        image.rows() / 2.0,
        image.cols() / 2.0);
  }

  public boolean isNone() {
    return Arrays.stream(coefficients).allMatch(coefficient -> coefficient == 0);
  }

  /** As {@link #at}, in a size that holds every tap. */
  public Kernel unboundedAt(Kernel kernel, Region region) {
    double distance =
        Math.hypot(
            region.top() + region.size().rows() / 2.0 - centreRow,
            region.left() + region.size().cols() / 2.0 - centreCol);
    int room = 2 * (int) Math.ceil(angle(kernel) * distance);
    return at(
            kernel.inBox(new Size(kernel.size().rows() + room, kernel.size().cols() + room)),
            region)
        .trimmed();
  }

  public double coefficient(int term) {
    return coefficients[term];
  }

  public Roll plus(int term, double radians) {
    double[] changed = coefficients.clone();
    changed[term] += radians;
    return new Roll(changed, unit, centreRow, centreCol);
  }

  /** The angle of a steady turn that has this one's variance, in radians. */
  public double angle(Kernel kernel) {
    double[] taps = kernel.taps();
    double[] squares = Arrays.stream(angles(kernel)).map(angle -> angle * angle).toArray();
    return Math.sqrt(12 * Doubles.dot(taps, squares));
  }

  /**
   * The kernel in the middle of a region, of the same size. Taps that would leave it stay at its
   * border.
   */
  public Kernel at(Kernel kernel, Region region) {
    double[] taps = kernel.taps();
    Plane moved = Plane.zeros(kernel.size());
    forEachShare(kernel, region, (from, to, share) -> moved.samples()[to] += share * taps[from]);
    return Kernel.of(moved);
  }

  /** The adjoint of {@link #at}: a gradient by the region's taps, as one by the central taps. */
  public double[] pulledBack(double[] gradient, Kernel kernel, Region region) {
    double[] central = new double[gradient.length];
    forEachShare(kernel, region, (from, to, share) -> central[from] += share * gradient[to]);
    return central;
  }

  private interface Share {
    void add(int from, int to, double share);
  }

  private void forEachShare(Kernel kernel, Region region, Share action) {
    double down = region.top() + region.size().rows() / 2.0 - centreRow;
    double right = region.left() + region.size().cols() / 2.0 - centreCol;
    int rows = kernel.size().rows();
    int cols = kernel.size().cols();
    double[] angles = angles(kernel);
    for (int i = 0; i < angles.length; i++) {
      int row = i / cols;
      double y = Math.max(0, Math.min(rows - 1, row - angles[i] * right));
      double x = Math.max(0, Math.min(cols - 1, i % cols + angles[i] * down));
      for (int r = (int) y; r < y + 1 && r < rows; r++) {
        for (int c = (int) x; c < x + 1 && c < cols; c++) {
          action.add(i, r * cols + c, (1 - Math.abs(y - r)) * (1 - Math.abs(x - c)));
        }
      }
    }
  }

  private double[] angles(Kernel kernel) {
    Size size = kernel.size();
    double[] c = coefficients;
    double[] angles =
        Plane.generate(
                size,
                (row, col) -> {
                  int below = row - size.rows() / 2;
                  int beside = col - size.cols() / 2;
                  double y = below / unit;
                  double x = beside / unit;
                  return x * (c[0] + x * (c[2] + c[5] * x + c[6] * y) + c[3] * y)
                      + y * (c[1] + y * (c[4] + c[7] * x + c[8] * y));
                })
            .samples();
    double mean = Doubles.dot(angles, kernel.taps());
    Arrays.setAll(angles, i -> angles[i] - mean);
    return angles;
  }
}
