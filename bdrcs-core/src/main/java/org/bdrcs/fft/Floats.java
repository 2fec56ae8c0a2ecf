package org.bdrcs.fft;

import java.util.function.IntToDoubleFunction;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * Element-wise loops over the solvers' arrays, which are of equal length. They give the same bits
 * on every back end.
 */
public final class Floats {
  /** Far below any square of a sample, and yet a float's reciprocal. */
  public static final float TINY = 1e-30f;

  private Floats() {}

  public static float[] of(double[] values) {
    float[] floats = new float[values.length];
    loops().fromDoubles(values, 0, floats, 0, floats.length);
    return floats;
  }

  public static double[] toDoubles(float[] values) {
    double[] doubles = new double[values.length];
    loops().toDoubles(values, 0, doubles, 0, doubles.length);
    return doubles;
  }

  public static void fromDoubles(double[] source, int from, float[] target, int to, int count) {
    loops().fromDoubles(source, from, target, to, count);
  }

  public static void toDoubles(float[] source, int from, double[] target, int to, int count) {
    loops().toDoubles(source, from, target, to, count);
  }

  /** A copy as a plane. */
  public static Plane toPlane(Size size, float[] values) {
    return Plane.wrap(size, toDoubles(values));
  }

  public static float[] generate(int length, IntToDoubleFunction generator) {
    float[] values = new float[length];
    setAll(values, generator);
    return values;
  }

  public static void setAll(float[] values, IntToDoubleFunction generator) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) generator.applyAsDouble(i);
    }
  }

  public static double dot(float[] a, float[] b) {
    double sum = 0;
    // Short sums, as a float would lose the last terms of a long one.
    for (int from = 0; from < a.length; from += Bins.BLOCK) {
      sum += loops().dot(a, b, from, Math.min(a.length, from + Bins.BLOCK));
    }
    return sum;
  }

  public static double norm(float[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double sum(float[] a) {
    double sum = 0;
    for (float value : a) {
      sum += value;
    }
    return sum;
  }

  public static float max(float[] a) {
    float max = Float.NEGATIVE_INFINITY;
    for (float value : a) {
      max = Math.max(max, value);
    }
    return max;
  }

  /** target += factor · source. */
  public static void addScaled(float[] target, double factor, float[] source) {
    float single = (float) factor;
    for (int i = 0; i < target.length; i++) {
      target[i] += single * source[i];
    }
  }

  /** Adds a range of one array to a range of another. */
  public static void add(float[] source, int from, float[] target, int to, int count) {
    loops().add(1, source, from, target, to, count);
  }

  /** target *= factor. */
  public static void scale(float[] target, double factor) {
    float single = (float) factor;
    for (int i = 0; i < target.length; i++) {
      target[i] *= single;
    }
  }

  /** out = a · b. */
  public static void multiply(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** out = a² + b². */
  public static void squaredLengths(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * a[i] + b[i] * b[i];
    }
  }

  /**
   * out[i] = a[i + shift] − a[i], added to what out holds if {@code add}. The index wraps around.
   */
  public static void difference(float[] a, int shift, boolean add, float[] out) {
    int forward = Math.floorMod(shift, a.length);
    loops().difference(a, forward, add, out, 0, a.length - forward);
    loops().difference(a, forward - a.length, add, out, a.length - forward, a.length);
  }

  private static Loops<float[]> loops() {
    return Backend.current().floats().loops();
  }
}
