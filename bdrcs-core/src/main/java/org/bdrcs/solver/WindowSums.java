package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Size;

/** Sums over a sliding window. */
public final class WindowSums {
  private WindowSums() {}

  /** At each sample of a periodic plane, the sum over the odd window that is centred there. */
  public static double[] sums(double[] plane, Fft fft, Size window) {
    double[] ones = new double[window.area()];
    Arrays.fill(ones, 1);
    Spectrum spectrum = fft.forward(plane);
    spectrum.setProduct(spectrum, fft.forwardBox(ones, window));
    return fft.inverse(spectrum);
  }
}
