package org.bdrcs.solver;

import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** The forward differences of a periodic plane, as a workspace. */
public final class Gradients {
  private final int cols;
  private final float[] across;
  private final float[] down;

  public Gradients(Size size) {
    cols = size.cols();
    across = new float[size.area()];
    down = new float[size.area()];
  }

  public static Gradients of(Size size, float[] plane) {
    Gradients gradients = new Gradients(size);
    gradients.set(plane);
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
  public float[] across() {
    return across;
  }

  /** x(r + 1, c) − x(r, c). */
  public float[] down() {
    return down;
  }

  /** Overwrites this field with the differences of {@code plane}. */
  public void set(float[] plane) {
    Floats.difference(plane, 1, false, across);
    for (int start = 0; start < plane.length; start += cols) {
      across[start + cols - 1] = plane[start] - plane[start + cols - 1];
    }
    Floats.difference(plane, cols, false, down);
  }

  /** Multiplies each gradient by its weight. */
  public void scale(float[] weights) {
    Floats.multiply(across, weights, across);
    Floats.multiply(down, weights, down);
  }

  /** A new array with each gradient's length. */
  public float[] lengths() {
    return Floats.generate(
        across.length, i -> Math.sqrt(across[i] * across[i] + down[i] * down[i]));
  }

  /** |Σ ∇| / (Σ |∇| + floor) over a window at each pixel, which is low where edges cancel. */
  public float[] coherence(Fft fft, Size window, double floor) {
    float[] x = Convolution.windowSums(across, fft, window);
    float[] y = Convolution.windowSums(down, fft, window);
    float[] total = Convolution.windowSums(lengths(), fft, window);
    Floats.setAll(total, i -> Math.sqrt(x[i] * x[i] + y[i] * y[i]) / (total[i] + floor));
    return total;
  }

  /** Zeroes each gradient whose squared length is not above this. */
  public void keepAbove(double square) {
    float least = (float) square;
    for (int i = 0; i < across.length; i++) {
      float keep = step(across[i] * across[i] + down[i] * down[i] - least);
      across[i] *= keep;
      down[i] *= keep;
    }
  }

  /** As {@link #keepAbove(double)}, with the square multiplied by each pixel's factor. */
  public void keepAbove(double square, float[] factors) {
    float least = (float) square;
    for (int i = 0; i < across.length; i++) {
      float keep = step(across[i] * across[i] + down[i] * down[i] - least * factors[i]);
      across[i] *= keep;
      down[i] *= keep;
    }
  }

  /** Overwrites {@code out} with the adjoint of {@link #set} applied to this field. */
  public void adjoint(float[] out) {
    Floats.difference(across, -1, false, out);
    for (int start = 0; start < out.length; start += cols) {
      out[start] = across[start + cols - 1] - across[start];
    }
    Floats.difference(down, -cols, true, out);
  }

  /** 1 above zero and else 0, without a branch, so that loops are vectorised. */
  private static float step(float x) {
    return Math.min(1, Math.max(0, x * Float.MAX_VALUE));
  }
}
