package org.bdrcs.blur;

import java.io.Serializable;
import java.util.Arrays;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * A point spread function: non-negative taps that sum to 1. Immutable.
 *
 * <p>Its origin is the tap (rows / 2, cols / 2), counted from 0: the middle of an odd side, and
 * just after the middle of an even one.
 */
public final class Kernel implements Serializable {
  private static final long serialVersionUID = 1;

  private final Size size;
  private final double[] taps;

  private Kernel(Size size, double[] taps) {
    this.size = size;
    this.taps = taps;
  }

  /**
   * A kernel with these weights, scaled to a sum of 1.
   *
   * @throws InvalidInputException if a weight is negative or not finite, or all are zero
   */
  public static Kernel of(Plane weights) {
    double sum = 0;
    for (int i = 0; i < weights.samples().length; i++) {
      double weight = weights.samples()[i];
      if (!(weight >= 0) || Double.isInfinite(weight)) {
        throw new InvalidInputException(
            "the kernel has the value "
                + weight
                + " in row "
                + (i / weights.cols() + 1)
                + ", column "
                + (i % weights.cols() + 1)
                + "; every value must be a finite number, zero or more");
      }
      sum += weight;
    }
    if (sum == 0 || Double.isInfinite(sum)) {
      throw new InvalidInputException(
          "the kernel's values sum to " + sum + "; the sum must be finite and above zero");
    }
    double total = sum;
    return new Kernel(weights.size(), weights.map(weight -> weight / total).samples());
  }

  /** The kernel that leaves an image as it is. */
  public static Kernel identity() {
    return new Kernel(Size.square(1), new double[] {1});
  }

  public Size size() {
    return size;
  }

  public double get(int row, int col) {
    return taps[row * size.cols() + col];
  }

  /** A copy of the taps, row by row. */
  public double[] taps() {
    return taps.clone();
  }

  /** A copy of the taps, as an image. */
  public Plane toPlane() {
    return Plane.wrap(size, taps());
  }

  /** This kernel at the smallest odd size that has the same origin and holds every non-zero tap. */
  public Kernel trimmed() {
    int down = 0;
    int across = 0;
    for (int i = 0; i < taps.length; i++) {
      if (taps[i] > 0) {
        down = Math.max(down, Math.abs(i / size.cols() - size.rows() / 2));
        across = Math.max(across, Math.abs(i % size.cols() - size.cols() / 2));
      }
    }
    return inBox(new Size(2 * down + 1, 2 * across + 1));
  }

  /** This kernel padded or cropped about its origin, and scaled to a sum of 1 again. */
  public Kernel inBox(Size target) {
    int top = size.rows() / 2 - target.rows() / 2;
    int left = size.cols() / 2 - target.cols() / 2;
    return of(Plane.generate(target, (row, col) -> tapOrZero(top + row, left + col)));
  }

  private double tapOrZero(int row, int col) {
    return row < 0 || col < 0 || row >= size.rows() || col >= size.cols() ? 0 : get(row, col);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Kernel that && size.equals(that.size) && Arrays.equals(taps, that.taps);
  }

  @Override
  public int hashCode() {
    return 31 * size.hashCode() + Arrays.hashCode(taps);
  }

  @Override
  public String toString() {
    return "Kernel " + size;
  }
}
