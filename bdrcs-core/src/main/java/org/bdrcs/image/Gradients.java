package org.bdrcs.image;

import org.bdrcs.base.Internal;

/**
 * The forward differences of a periodic plane, as a workspace.
 *
 * <p>Each difference is a shifted copy and then a loop on one index, as only such loops are
 * vectorised by the JIT compiler.
 */
@Internal
public final class Gradients {
  private final int cols;
  private final double[] across;
  private final double[] down;

  public Gradients(Size size) {
    cols = size.cols();
    across = new double[size.area()];
    down = new double[size.area()];
  }

  public static Gradients of(Plane plane) {
    Gradients gradients = new Gradients(plane.size());
    gradients.set(plane.samples());
    return gradients;
  }

  /** The square of the gradient's length at each pixel; 0 in the last row and column. */
  public static Plane squaredLengths(Plane plane) {
    double[] x = plane.samples();
    double[] squares = new double[x.length];
    int cols = plane.cols();
    for (int row = 0; row < plane.rows() - 1; row++) {
      for (int i = row * cols; i < (row + 1) * cols - 1; i++) {
        squares[i] = Math.pow(x[i + 1] - x[i], 2) + Math.pow(x[i + cols] - x[i], 2);
      }
    }
    return Plane.wrap(plane.size(), squares);
  }

  /** x(r, c + 1) − x(r, c). */
  public double[] across() {
    return across;
  }

  /** x(r + 1, c) − x(r, c). */
  public double[] down() {
    return down;
  }

  /** Overwrites this field with the differences of {@code plane}. */
  public void set(double[] plane) {
    int length = plane.length;
    System.arraycopy(plane, 1, across, 0, length - 1);
    for (int start = 0; start < length; start += cols) {
      across[start + cols - 1] = plane[start];
    }
    System.arraycopy(plane, cols, down, 0, length - cols);
    System.arraycopy(plane, 0, down, length - cols, cols);
    subtract(across, plane);
    subtract(down, plane);
  }

  /** Zeroes each gradient whose squared length is not above this. */
  public void keepAbove(double square) {
    for (int i = 0; i < across.length; i++) {
      // A step from 0 to 1 without a branch, so that the loop is vectorised.
      double keep =
          Math.min(1, Math.max(0, (across[i] * across[i] + down[i] * down[i] - square) * 1e300));
      across[i] *= keep;
      down[i] *= keep;
    }
  }

  /** Overwrites {@code out} with the adjoint of {@link #set} applied to this field. */
  public void adjoint(double[] out) {
    int length = out.length;
    System.arraycopy(across, 0, out, 1, length - 1);
    for (int start = 0; start < length; start += cols) {
      out[start] = across[start + cols - 1];
    }
    subtract(out, across);
    subtract(out, down);
    for (int i = 0; i < cols; i++) {
      out[i] += down[length - cols + i];
    }
    for (int i = cols; i < length; i++) {
      out[i] += down[i - cols];
    }
  }

  private static void subtract(double[] target, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] -= source[i];
    }
  }
}
