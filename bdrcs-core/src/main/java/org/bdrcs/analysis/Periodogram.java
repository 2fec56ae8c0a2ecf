package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * An image's power spectrum, scaled so that white noise of variance σ² has a mean of σ².
 *
 * @param image the size of the image, which is padded with zeros if that of {@code fft} is larger
 * @param power the value in each bin of {@code fft}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Periodogram(Size image, Fft fft, float[] power) {
  /** The share of each side that the Tukey window tapers. */
  private static final double TAPER = 0.3;

  /**
   * An open border is tapered, as it would otherwise leak into every bin, and then padded to a
   * quick size.
   */
  public static Periodogram of(Plane image, Boundary boundary) {
    double[] down = window(image.rows(), boundary);
    double[] across = window(image.cols(), boundary);
    double mean = image.mean();
    Fft fft =
        Fft.of(
            boundary == Boundary.OPEN
                ? new Size(Fft.fastLength(image.rows()), Fft.fastLength(image.cols()))
                : image.size());
    float[] windowed = new float[fft.size().area()];
    for (int row = 0; row < down.length; row++) {
      for (int col = 0; col < across.length; col++) {
        windowed[row * fft.size().cols() + col] =
            (float) ((image.get(row, col) - mean) * down[row] * across[col]);
      }
    }
    return new Periodogram(image.size(), fft, fft.forward(windowed).power());
  }

  /** The window along one side, of unit norm. */
  static double[] window(int length, Boundary boundary) {
    double[] window = new double[length];
    for (int i = 0; i < length; i++) {
      double depth = (Math.min(i, length - 1 - i) + 0.5) / (TAPER / 2 * length);
      window[i] = depth < 1 && boundary == Boundary.OPEN ? (1 - Math.cos(Math.PI * depth)) / 2 : 1;
    }
    double norm = Math.sqrt(Arrays.stream(window).map(weight -> weight * weight).sum());
    return Arrays.stream(window).map(weight -> weight / norm).toArray();
  }
}
