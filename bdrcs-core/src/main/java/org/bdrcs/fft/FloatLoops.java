package org.bdrcs.fft;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@link Loops} on floats, in plain Java. */
class FloatLoops implements Loops<float[]> {
  static final int WIDTH = 64 / Float.BYTES;
  static final int PARTS = 2 * WIDTH;

  @Override
  public final int lanes() {
    return WIDTH;
  }

  @Override
  public final float[] newArray(int length) {
    return new float[length];
  }

  @Override
  public final double get(float[] array, int index) {
    return array[index];
  }

  @Override
  public final void set(float[] array, int index, double value) {
    array[index] = (float) value;
  }

  @Override
  public final void clear(float[] array, int from, int to) {
    Arrays.fill(array, from, to, 0);
  }

  @Override
  public final void copy(float[] source, int from, float[] target, int to, int count) {
    System.arraycopy(source, from, target, to, count);
  }

  @Override
  public final float @Nullable [] ifOwn(double[] array) {
    return null;
  }

  @Override
  public final void fromDoubles(double[] source, int from, float[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] = (float) source[from + i];
    }
  }

  @Override
  public final void toDoubles(float[] source, int from, double[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] = source[from + i];
    }
  }

  @Override
  public final void addScaled(float[] target, double factor, float[] source) {
    Floats.addScaled(target, factor, source);
  }

  @Override
  public final double dot(float[] a, float[] b, int from, int to) {
    int end = to - (to - from) % PARTS;
    float[] parts = new float[PARTS];
    // Narrow vectors make several sweeps over a block, which must stay in the cache meanwhile.
    for (int start = from; start < end; start += Bins.BLOCK) {
      sumInParts(a, b, start, Math.min(end, start + Bins.BLOCK), parts);
    }
    double sum = 0;
    for (float part : parts) {
      sum += part;
    }
    for (int i = end; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  void sumInParts(float[] a, float[] b, int from, int to, float[] parts) {
    for (int i = from; i < to; i += PARTS) {
      for (int part = 0; part < PARTS; part++) {
        parts[part] += a[i + part] * b[i + part];
      }
    }
  }

  @Override
  public void multiply(
      Bins<float[]> a,
      int sign,
      Bins<float[]> b,
      boolean add,
      Bins<float[]> out,
      int from,
      int to) {
    float[] re = out.re();
    float[] im = out.im();
    for (int i = from; i < to; i++) {
      float signed = sign * a.im()[i];
      float real = a.re()[i] * b.re()[i] - signed * b.im()[i];
      float imaginary = a.re()[i] * b.im()[i] + signed * b.re()[i];
      re[i] = add ? re[i] + real : real;
      im[i] = add ? im[i] + imaginary : imaginary;
    }
  }

  @Override
  public void difference(float[] a, int shift, boolean add, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = add ? out[i] + (a[i + shift] - a[i]) : a[i + shift] - a[i];
    }
  }

  @Override
  public void add(double factor, float[] source, int from, float[] target, int to, int count) {
    float single = (float) factor;
    for (int i = 0; i < count; i++) {
      target[to + i] += single * source[from + i];
    }
  }
}
