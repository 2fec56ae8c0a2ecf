package org.bdrcs.solver;

import org.bdrcs.image.Size;

/**
 * One undecimated level of the piecewise linear B-spline framelet of Ron and Shen (1997), on
 * periodic planes. Its nine bands form a tight frame: WᵀW = I. A workspace; not thread-safe.
 */
final class Framelet {
  /** Band 0 is the low-pass one. */
  static final int BANDS = 9;

  private static final float SLOPE = (float) Math.sqrt(2) / 4;

  private final int cols;
  private final float[][] half;
  private final float[] before;
  private final float[] after;
  private final float[] ahead;
  private final float[] behind;

  Framelet(Size size) {
    cols = size.cols();
    half = new float[3][size.area()];
    before = new float[size.area()];
    after = new float[size.area()];
    ahead = new float[size.area()];
    behind = new float[size.area()];
  }

  /** Overwrites {@code bands} with W · plane. */
  void analyse(float[] plane, float[][] bands) {
    split(plane, 1, cols, half[0], half[1], half[2]);
    for (int i = 0; i < 3; i++) {
      split(half[i], cols, plane.length, bands[3 * i], bands[3 * i + 1], bands[3 * i + 2]);
    }
  }

  /** Overwrites {@code plane} with Wᵀ · bands. */
  void synthesise(float[][] bands, float[] plane) {
    for (int i = 0; i < 3; i++) {
      merge(bands[3 * i], bands[3 * i + 1], bands[3 * i + 2], cols, plane.length, half[i]);
    }
    merge(half[0], half[1], half[2], 1, cols, plane);
  }

  /** The filters [1 2 1] / 4, √2 [−1 0 1] / 4 and [−1 2 −1] / 4 along one axis. */
  private void split(float[] x, int stride, int period, float[] low, float[] mid, float[] high) {
    rotate(x, stride, period, after);
    rotate(x, period - stride, period, before);
    for (int i = 0; i < x.length; i++) {
      low[i] = 0.5f * x[i] + 0.25f * (before[i] + after[i]);
    }
    for (int i = 0; i < x.length; i++) {
      mid[i] = SLOPE * (after[i] - before[i]);
      high[i] = x[i] - low[i];
    }
  }

  private void merge(float[] low, float[] mid, float[] high, int stride, int period, float[] x) {
    for (int i = 0; i < x.length; i++) {
      ahead[i] = 0.25f * (low[i] - high[i]) - SLOPE * mid[i];
      behind[i] = ahead[i] + 2 * SLOPE * mid[i];
    }
    rotate(ahead, stride, period, after);
    rotate(behind, period - stride, period, before);
    for (int i = 0; i < x.length; i++) {
      x[i] = 0.5f * (low[i] + high[i]) + before[i] + after[i];
    }
  }

  /** out[i] = x[i + by], wrapping within each run of {@code period} samples. */
  private static void rotate(float[] x, int by, int period, float[] out) {
    for (int start = 0; start < x.length; start += period) {
      System.arraycopy(x, start + by, out, start, period - by);
      System.arraycopy(x, start, out, start + period - by, by);
    }
  }
}
