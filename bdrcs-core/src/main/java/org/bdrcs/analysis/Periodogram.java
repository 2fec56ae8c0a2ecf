package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;

/**
 * An image's power spectrum, scaled so that white noise of variance σ² has a mean of σ².
 *
 * @param power the value in each bin of {@code fft}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Periodogram(Fft fft, double[] power) {
  /** The share of each side that the Tukey window tapers. */
  private static final double TAPER = 0.3;

  /** An open border is tapered, as it would otherwise leak into every bin. */
  public static Periodogram of(Plane image, Boundary boundary) {
    double[] down = window(image.rows(), boundary);
    double[] across = window(image.cols(), boundary);
    double mean = image.mean();
    Plane windowed =
        Plane.generate(image.size(), (r, c) -> (image.get(r, c) - mean) * down[r] * across[c]);
    Fft fft = Fft.of(image.size());
    return new Periodogram(fft, fft.forward(windowed.samples()).power());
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
