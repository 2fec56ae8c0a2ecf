package org.bdrcs.builtin.bm3d;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.Periodogram;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.PeriodicGrid;

/**
 * The two linear inverses, each of the form K̄ / (|K|² + r), and the noise that they let through.
 */
final class Inversion {
  private static final double LEAST_NOISE = 1e-4;

  /** The guessed margin of an open border errs by about this much, whatever the noise. */
  private static final double LEAST_OPEN_NOISE = 0.003;

  /** The variance of a typical image's gradients, by which the margin is filled. */
  private static final double EDGE_VARIANCE = 0.01;

  /** The paper's regulariser grows with the number of pixels; here it is that of its 256×256. */
  private static final double REFERENCE_AREA = 256 * 256;

  /** The share of the frequencies, the most suppressed ones, that are taken to hold only noise. */
  private static final double QUIET_SHARE = 0.01;

  private final PeriodicGrid grid;
  private final Fft fft;
  private final double variance;
  private final float[] power;
  private final Spectrum backProjection;

  /** For white noise of this standard deviation, or of an estimated one if that is 0. */
  Inversion(Plane blurred, Kernel kernel, Boundary boundary, double noise) {
    FourierSolver step = new FourierSolver(blurred, kernel, boundary);
    grid = step.grid();
    fft = step.fft();
    backProjection = fft.forwardBox(kernel.taps(), kernel.size());
    power = backProjection.power();
    double sigma = noise > 0 ? noise : Math.max(LEAST_NOISE, estimatedNoise(blurred));
    variance = sigma * sigma;
    step.settleMargin(Math.min(1, variance / EDGE_VARIANCE));
    backProjection.setConjugateProduct(backProjection, fft.forward(grid.samples()));
  }

  /** With r = α σ² N. */
  NoisyImage regularised(double alpha, Basis basis) {
    float[] ridge = new float[power.length];
    Arrays.fill(ridge, (float) (alpha * variance * REFERENCE_AREA));
    return invert(ridge, basis);
  }

  /** With r = α σ² N / |pilot|². */
  NoisyImage wiener(Plane pilot, double alpha) {
    double noise = alpha * variance * pilot.size().area();
    float[] ridge = fft.forward(pilot.samples()).power();
    Floats.setAll(ridge, bin -> noise / (ridge[bin] + 1e-30));
    return invert(ridge, Basis.DCT);
  }

  /** The observed part of a result. */
  Plane crop(Plane onGrid) {
    return onGrid.crop(Region.whole(grid.imageSize()));
  }

  private NoisyImage invert(float[] ridge, Basis basis) {
    float[] gains = new float[power.length];
    float[] noisePower = new float[power.length];
    for (int bin = 0; bin < gains.length; bin++) {
      // The mean needs no regularising, as the kernel keeps it.
      boolean isMean = fft.rowIndex(bin) == 0 && fft.colIndex(bin) == 0;
      gains[bin] = 1 / (power[bin] + (isMean ? 0 : ridge[bin]));
      noisePower[bin] = (float) variance * power[bin] * gains[bin] * gains[bin];
    }
    Spectrum spectrum = fft.newSpectrum();
    spectrum.set(backProjection);
    spectrum.scale(gains);
    return new NoisyImage(
        Floats.toPlane(grid.size(), fft.inverse(spectrum)), fft, noisePower, basis);
  }

  /**
   * Both estimates err upwards. The second needs a periodic image, as a border leaks into zeros.
   */
  private double estimatedNoise(Plane blurred) {
    double floor = new ImageAnalysis(blurred, Boundary.CIRCULAR).noiseFloor();
    if (grid.hasMargin()) {
      return Math.max(LEAST_OPEN_NOISE, floor);
    }
    double quiet =
        Arrays.stream(Floats.toDoubles(power))
            .sorted()
            .toArray()[(int) (QUIET_SHARE * power.length)];
    float[] seen = Periodogram.of(blurred, Boundary.CIRCULAR).power();
    double mean =
        IntStream.range(0, seen.length)
            .filter(bin -> power[bin] <= quiet)
            .mapToDouble(bin -> seen[bin])
            .average()
            .orElse(0);
    return Math.min(floor, Math.sqrt(mean));
  }
}
