package org.bdrcs.fft;

import java.util.Arrays;

/** {@link Loops} on doubles, in plain Java. */
class DoubleLoops implements Loops<double[]> {
  static final int WIDTH = 64 / Double.BYTES;
  static final int PARTS = 2 * WIDTH;

  @Override
  public final int lanes() {
    return WIDTH;
  }

  @Override
  public final double[] newArray(int length) {
    return new double[length];
  }

  @Override
  public final double get(double[] array, int index) {
    return array[index];
  }

  @Override
  public final void set(double[] array, int index, double value) {
    array[index] = value;
  }

  @Override
  public final void clear(double[] array, int from, int to) {
    Arrays.fill(array, from, to, 0);
  }

  @Override
  public final void copy(double[] source, int from, double[] target, int to, int count) {
    System.arraycopy(source, from, target, to, count);
  }

  @Override
  public final double[] ifOwn(double[] array) {
    return array;
  }

  @Override
  public final void fromDoubles(double[] source, int from, double[] target, int to, int count) {
    copy(source, from, target, to, count);
  }

  @Override
  public final void toDoubles(double[] source, int from, double[] target, int to, int count) {
    copy(source, from, target, to, count);
  }

  @Override
  public final void addScaled(double[] target, double factor, double[] source) {
    Doubles.addScaled(target, factor, source);
  }

  @Override
  public final double dot(double[] a, double[] b, int from, int to) {
    int end = to - (to - from) % PARTS;
    double[] parts = new double[PARTS];
    // Narrow vectors make several sweeps over a block, which must stay in the cache meanwhile.
    for (int start = from; start < end; start += Bins.BLOCK) {
      sumInParts(a, b, start, Math.min(end, start + Bins.BLOCK), parts);
    }
    double sum = 0;
    for (double part : parts) {
      sum += part;
    }
    for (int i = end; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  void sumInParts(double[] a, double[] b, int from, int to, double[] parts) {
    for (int i = from; i < to; i += PARTS) {
      for (int part = 0; part < PARTS; part++) {
        parts[part] += a[i + part] * b[i + part];
      }
    }
  }

  @Override
  public void multiply(
      Bins<double[]> a,
      int sign,
      Bins<double[]> b,
      boolean add,
      Bins<double[]> out,
      int from,
      int to) {
    double[] re = out.re();
    double[] im = out.im();
    for (int i = from; i < to; i++) {
      double signed = sign * a.im()[i];
      double real = a.re()[i] * b.re()[i] - signed * b.im()[i];
      double imaginary = a.re()[i] * b.im()[i] + signed * b.re()[i];
      re[i] = add ? re[i] + real : real;
      im[i] = add ? im[i] + imaginary : imaginary;
    }
  }

  @Override
  public void difference(double[] a, int shift, boolean add, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = add ? out[i] + (a[i + shift] - a[i]) : a[i + shift] - a[i];
    }
  }

  @Override
  public void add(double factor, double[] source, int from, double[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] += factor * source[from + i];
    }
  }
}
