package org.bdrcs.blur;

import org.bdrcs.base.Internal;
import org.bdrcs.fft.Doubles;

/**
 * How alike two kernels are. Methods use this and not the scores, which they must not depend on.
 */
@Internal
public final class KernelCorrelation {
  private KernelCorrelation() {}

  /** The greatest normalised cross-correlation over all shifts, max ⟨a, shifted b⟩ / (‖a‖ ‖b‖). */
  public static double peak(Kernel one, Kernel other) {
    double[] a = one.taps();
    double[] b = other.taps();
    int colsA = one.size().cols();
    int colsB = other.size().cols();
    int width = colsA + colsB - 1;
    int[] places = new int[b.length];
    double[] values = new double[b.length];
    int count = 0;
    for (int j = 0; j < b.length; j++) {
      if (b[j] > 0) {
        places[count] = j / colsB * width + j % colsB;
        values[count++] = b[j];
      }
    }
    double[] overlap = new double[(one.size().rows() + other.size().rows() - 1) * width];
    for (int i = 0; i < a.length; i++) {
      if (a[i] > 0) {
        int corner = (one.size().rows() - 1 - i / colsA) * width + colsA - 1 - i % colsA;
        for (int j = 0; j < count; j++) {
          overlap[corner + places[j]] += a[i] * values[j];
        }
      }
    }
    return Math.min(1, Doubles.max(overlap) / (Doubles.norm(a) * Doubles.norm(b)));
  }
}
