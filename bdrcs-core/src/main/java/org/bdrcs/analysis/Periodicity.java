package org.bdrcs.analysis;

import java.util.stream.IntStream;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.solver.PolarCells;

/**
 * How regular a scene is. A kernel can absorb a pattern, and then seems to explain the image well.
 */
final class Periodicity {
  private static final double MOST_PIXELS = 130_000;
  private static final int RINGS = 8;

  // In cycles per pixel. Below lies the scene's layout, and above it mostly noise.
  private static final double LOWEST = 0.03;
  private static final double HIGHEST = 0.25;

  private Periodicity() {}

  /**
   * log(mean q² / 2), with q the periodogram over its ring's mean: 0 for noise, and large for
   * peaks.
   */
  static double of(Plane image) {
    double scale = Math.min(1, Math.sqrt(MOST_PIXELS / image.size().area()));
    Size size = image.size().scaled(scale);
    Periodogram periodogram = Periodogram.of(Resampler.BILINEAR.resize(image, size), Boundary.OPEN);
    Fft fft = periodogram.fft();
    int[] rings = PolarCells.of(fft, RINGS, 1);
    float[] frequencies = fft.squaredFrequencies();
    double[] counts = new double[RINGS];
    double[] sums = new double[RINGS];
    double[] squares = new double[RINGS];
    for (int bin = 0; bin < rings.length; bin++) {
      double frequency = Math.sqrt(frequencies[bin]);
      if (frequency > LOWEST && frequency < HIGHEST) {
        double power = periodogram.power()[bin] * frequency * frequency;
        counts[rings[bin]]++;
        sums[rings[bin]] += power;
        squares[rings[bin]] += power * power;
      }
    }
    return IntStream.range(0, RINGS)
        .filter(ring -> sums[ring] * sums[ring] > 0)
        .mapToDouble(ring -> Math.log(counts[ring] * squares[ring] / (2 * sums[ring] * sums[ring])))
        .average()
        .orElse(0);
  }
}
