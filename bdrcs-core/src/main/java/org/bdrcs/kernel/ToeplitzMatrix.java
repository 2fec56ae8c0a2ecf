package org.bdrcs.kernel;

import org.bdrcs.base.Cancellation;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * A symmetric matrix on a kernel's taps whose entries depend only on the lag between two taps. It
 * is applied on a grid of twice the kernel's size, whatever the image's. A workspace; not
 * thread-safe.
 */
public final class ToeplitzMatrix {
  private static final double TINY = 1e-30;

  private final Fft fft;
  private final Size size;
  private final Size lags;
  private final Fft small;
  private final Spectrum symbol;
  private final Spectrum product;
  private double diagonal;

  /** For a kernel of this size, and symbols that are spectra of {@code fft}. */
  public ToeplitzMatrix(Fft fft, Size size) {
    this.fft = fft;
    this.size = size;
    lags = new Size(2 * size.rows() - 1, 2 * size.cols() - 1);
    small =
        lags.fitsIn(fft.size())
            ? Fft.of(new Size(Fft.fastLength(lags.rows()), Fft.fastLength(lags.cols())))
            : fft;
    symbol = small.newSpectrum();
    product = small.newSpectrum();
  }

  /**
   * Sets the entries to the inverse transform of a real spectrum.
   *
   * @param smoothed whether long lags fade by Fejér's window, which flattens narrow peaks
   */
  public void set(Spectrum spectrum, boolean smoothed) {
    diagonal = Floats.sum(spectrum.re()) / fft.bins();
    if (!lags.fitsIn(fft.size())) {
      symbol.set(spectrum);
      return;
    }
    double[] entries = new double[lags.area()];
    fft.inverseBox(spectrum, lags, entries);
    for (int i = 0; smoothed && i < entries.length; i++) {
      double down = Math.abs(i / lags.cols() - (size.rows() - 1));
      double across = Math.abs(i % lags.cols() - (size.cols() - 1));
      entries[i] *= (1 - down / size.rows()) * (1 - across / size.cols());
    }
    small.forwardBox(entries, lags, symbol);
  }

  public double diagonal() {
    return diagonal;
  }

  /** Overwrites {@code out} with A · taps. */
  public void multiply(double[] taps, double[] out) {
    Cancellation.check();
    small.forwardBox(taps, size, product);
    product.scale(symbol.re());
    small.inverseBox(product, size, out);
  }

  /**
   * Overwrites {@code out} with an approximation to (A + ridge · I)⁻¹ taps, from the inverse of the
   * circulant matrix in which A is embedded. It is close if the entries were smoothed.
   */
  public void solveAsCirculant(double[] taps, double ridge, double[] out) {
    small.forwardBox(taps, size, product);
    product.scale(Floats.generate(small.bins(), i -> 1 / (Math.max(0, symbol.re()[i]) + ridge)));
    small.inverseBox(product, size, out);
  }

  /** Minimises ½ kᵀ(A + ridge · I)k − bᵀk over k ≥ 0, by FISTA (Beck and Teboulle 2009). */
  public Plane minimise(double[] b, double ridge, double[] start, int steps) {
    double stepSize = 1 / (Floats.max(symbol.re()) + ridge + TINY);
    double[] taps = start.clone();
    double[] ahead = start.clone();
    double[] curved = new double[taps.length];
    for (int step = 0; step < steps; step++) {
      multiply(ahead, curved);
      double momentum = step / (step + 3.0);
      for (int i = 0; i < taps.length; i++) {
        double next = Math.max(0, ahead[i] - stepSize * (curved[i] - b[i] + ridge * ahead[i]));
        ahead[i] = next + momentum * (next - taps[i]);
        taps[i] = next;
      }
    }
    return Plane.wrap(size, taps);
  }
}
