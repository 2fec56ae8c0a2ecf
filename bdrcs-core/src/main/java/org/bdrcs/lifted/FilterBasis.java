package org.bdrcs.lifted;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.wavelet.FilterBank;

/**
 * Every circular shift of every filter of a bank. The coefficient of filter f at pixel p is Σ_q
 * f(q) x(p + q), and the coefficients are stored filter by filter.
 */
public record FilterBasis(FilterBank bank, Size image) implements ImageBasis {
  @Override
  public int size() {
    return bank.filters().size() * image.area();
  }

  @Override
  public int planes() {
    return 1;
  }

  @Override
  public void synthesise(double[] coefficients, int plane, double[] out) {
    for (int row = 0; row < image.rows(); row++) {
      Arrays.fill(out, row * image.cols(), (row + 1) * image.cols(), 0);
      for (int filter = 0; filter < bank.filters().size(); filter++) {
        correlate(filter, -1, row, coefficients, filter * image.area(), out, 0);
      }
    }
  }

  @Override
  public void analyse(double[] in, int plane, double[] coefficients) {
    for (int row = 0; row < image.rows(); row++) {
      for (int filter = 0; filter < bank.filters().size(); filter++) {
        correlate(filter, 1, row, in, 0, coefficients, filter * image.area());
      }
    }
  }

  /** Adds Σ_q f(q) source(p + sign · q) to target(p) in one row, which so stays in the cache. */
  private void correlate(
      int index, int sign, int row, double[] source, int from, double[] target, int to) {
    Plane filter = bank.filters().get(index);
    int cols = image.cols();
    int line = to + row * cols;
    for (int down = 0; down < filter.rows(); down++) {
      int read = from + Math.floorMod(row + sign * down, image.rows()) * cols;
      for (int right = 0; right < filter.cols(); right++) {
        double tap = filter.get(down, right);
        if (tap != 0) {
          int shift = Math.floorMod(sign * right, cols);
          Doubles.add(tap, source, read + shift, target, line, cols - shift);
          Doubles.add(tap, source, read, target, line + cols - shift, shift);
        }
      }
    }
  }
}
