package org.bdrcs.fft;

/** Element-wise loops over arrays of equal length. They give the same bits on every back end. */
public final class Doubles {
  private Doubles() {}

  public static double dot(double[] a, double[] b) {
    return Backend.current().doubles().loops().dot(a, b, 0, a.length);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  public static double max(double[] a) {
    double max = Double.NEGATIVE_INFINITY;
    for (double value : a) {
      max = Math.max(max, value);
    }
    return max;
  }

  /** target += factor · source. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Adds a range of one array, times a factor, to a range of another. */
  public static void add(
      double factor, double[] source, int from, double[] target, int to, int count) {
    Backend.current().doubles().loops().add(factor, source, from, target, to, count);
  }

  /** target *= factor. */
  public static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }
}
