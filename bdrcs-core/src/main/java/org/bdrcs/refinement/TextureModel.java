package org.bdrcs.refinement;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.PolarCells;

/**
 * The variance of what is left of a blurred gradient once its edges are taken out: V = τ (|K|² +
 * leak) + noise, bin by bin. τ is the power of the sharp texture, constant on polar cells, and the
 * leak is what the kernel's errors let through its notches. A workspace.
 */
final class TextureModel {
  static final int RINGS = 7;
  static final int SECTORS = 16;

  // Outside this band, in cycles per pixel, the border or a camera's processing has the say.
  private static final double LOWEST = 0.004;
  private static final double HIGHEST = 0.45;

  /** About the power of a gradient at the contrast of {@link MarginalLikelihood}. */
  private static final float FIRST_TEXTURE = 1e-3f;

  private static final double LEAST_LEAK = 1e-4;

  private final int[] cells;
  private final float[] band;
  private final float[] noise;
  private final double[] levels = new double[RINGS * SECTORS];
  private final float[] texture;
  private final float[] precision;
  private float[] gain;
  private double leak = LEAST_LEAK;

  /** For white noise of this variance in the solver's image. */
  TextureModel(FourierSolver solver, double noiseVariance) {
    Fft fft = solver.fft();
    cells = PolarCells.of(fft, RINGS, SECTORS);
    band = fft.squaredFrequencies();
    for (int bin = 0; bin < band.length; bin++) {
      double square = band[bin];
      band[bin] = square > LOWEST * LOWEST && square < HIGHEST * HIGHEST ? 1 : 0;
    }
    noise = new float[cells.length];
    Arrays.fill(noise, 1e-12f);
    Floats.addScaled(noise, noiseVariance, solver.laplacian());
    Arrays.fill(levels, FIRST_TEXTURE);
    texture = new float[cells.length];
    Arrays.fill(texture, FIRST_TEXTURE);
    precision = new float[cells.length];
    gain = precision;
  }

  /** Sets |K|². */
  void setGain(float[] kernelPower) {
    gain = kernelPower;
    float floor = (float) leak;
    for (int i = 0; i < precision.length; i++) {
      precision[i] = band[i] / (texture[i] * (kernelPower[i] + floor) + noise[i]);
    }
  }

  /** One multiplicative step on τ, and on the leak if asked, towards this periodogram. */
  void fit(float[] periodogram, boolean withLeak) {
    double[] seen = new double[levels.length];
    double[] expected = new double[levels.length];
    double leakSeen = Double.MIN_NORMAL;
    double leakExpected = Double.MIN_NORMAL;

    for (int i = 0; i < cells.length; i++) {
      double ratio = periodogram[i] * precision[i];
      double share = (gain[i] + leak) * precision[i];
      seen[cells[i]] += share * ratio;
      expected[cells[i]] += share;
      leakSeen += texture[i] * precision[i] * ratio;
      leakExpected += texture[i] * precision[i];
    }
    Arrays.setAll(levels, cell -> levels[cell] * (seen[cell] + 1e-30) / (expected[cell] + 1e-30));
    for (int bin = 0; bin < cells.length; bin++) {
      texture[bin] = (float) levels[cells[bin]];
    }

    if (withLeak) {
      // The leak explains only a part of most bins, so its plain step would be slow.
      leak = Math.min(1, Math.max(LEAST_LEAK, leak * Math.pow(leakSeen / leakExpected, 3)));
    }
    setGain(gain);
  }

  /** 1 / V, and 0 outside the band. The array is this model's own. */
  float[] precision() {
    return precision;
  }

  /** τ. The array is this model's own. */
  float[] texture() {
    return texture;
  }

  /** |K|². */
  float[] gain() {
    return gain;
  }
}
