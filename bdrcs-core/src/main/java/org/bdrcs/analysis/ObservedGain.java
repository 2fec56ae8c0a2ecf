package org.bdrcs.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Size;

/**
 * A kernel's |K|² as a periodogram shows it. The window that an open border needs blurs the
 * spectrum, which multiplies the kernel's autocorrelation by the window's. A workspace.
 */
public final class ObservedGain {
  private final Fft fft;

  private final double[] fadeDown;
  private final double[] fadeAcross;
  private final Spectrum work;

  ObservedGain(Periodogram periodogram, Boundary boundary) {
    fft = periodogram.fft();
    fadeDown = fade(periodogram.image().rows(), boundary);
    fadeAcross = fade(periodogram.image().cols(), boundary);
    work = fft.newSpectrum();
  }

  /** The box of all lags between two taps of {@code box}. */
  public static Size lags(Size box) {
    return new Size(2 * box.rows() - 1, 2 * box.cols() - 1);
  }

  /** Where taps lie in {@link #lags}, so that sums and differences of taps are those of indices. */
  public static int[] lagIndices(int[] taps, Size box) {
    int width = lags(box).cols();
    return Arrays.stream(taps).map(i -> i / box.cols() * width + i % box.cols()).toArray();
  }

  public Fft fft() {
    return fft;
  }

  /** Overwrites {@code gain}. The kernel's lags must fit in the image. */
  void evaluate(Kernel kernel, float[] gain) {
    double[] taps = kernel.taps();
    int[] support = IntStream.range(0, taps.length).filter(i -> taps[i] > 0).toArray();
    int[] at = lagIndices(support, kernel.size());
    Size lags = lags(kernel.size());
    double[] correlation = new double[lags.area()];
    for (int a = 0; a < support.length; a++) {
      for (int b = 0; b < support.length; b++) {
        correlation[correlation.length / 2 + at[a] - at[b]] += taps[support[a]] * taps[support[b]];
      }
    }
    applyFade(correlation, lags);
    fft.forwardBox(correlation, lags, work);
    float[] re = work.re();
    for (int i = 0; i < gain.length; i++) {
      gain[i] = Math.max(0, re[i]);
    }
  }

  /** Multiplies values at lags by the window's autocorrelation. */
  public void applyFade(double[] values, Size lags) {
    for (int row = 0; row < lags.rows(); row++) {
      double down = fadeDown[Math.abs(row - lags.rows() / 2)];
      for (int col = 0; col < lags.cols(); col++) {
        values[row * lags.cols() + col] *= down * fadeAcross[Math.abs(col - lags.cols() / 2)];
      }
    }
  }

  private static double[] fade(int length, Boundary boundary) {
    double[] fade = new double[length / 2 + 1];
    if (boundary == Boundary.CIRCULAR) {
      Arrays.fill(fade, 1);
      return fade;
    }
    double[] window = Periodogram.window(length, boundary);
    for (int lag = 0; lag < fade.length; lag++) {
      for (int i = lag; i < length; i++) {
        fade[lag] += window[i] * window[i - lag];
      }
    }
    return fade;
  }
}
