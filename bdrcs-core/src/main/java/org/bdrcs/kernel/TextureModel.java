package org.bdrcs.kernel;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.solver.PolarCells;

/**
 * The variance of a blurred texture's gradient: V = τ (|K|² + leak) + noise, bin by bin. τ is the
 * power of the sharp texture, constant on polar cells, and the leak is what the kernel's errors let
 * through its notches. A workspace.
 */
public final class TextureModel {
  static final int RINGS = 7;
  private static final int SECTORS = 16;

  /** The lowest frequency that counts, in cycles per pixel. Lower ones mostly show the border. */
  private static final double LOWEST = 0.004;

  private final int[] cells;
  private final float[] band;
  private final float[] noise;
  private final double[] levels = new double[RINGS * SECTORS];
  private final float[] texture;
  private final float[] precision;

  private float[] gain;
  private int stepsTaken;
  private double leak;

  /**
   * A model for this variance of the noise in each bin, whose τ and leak start at these values.
   *
   * @param highest the band's end in cycles per pixel, above which a camera's processing has the
   *     say
   */
  public TextureModel(Fft fft, float[] noise, double first, double leak, double highest) {
    this.noise = noise;
    this.leak = leak;
    cells = PolarCells.of(fft, RINGS, SECTORS);
    band = fft.squaredFrequencies();
    for (int bin = 0; bin < band.length; bin++) {
      band[bin] = band[bin] > LOWEST * LOWEST && band[bin] < highest * highest ? 1 : 0;
    }
    Arrays.fill(levels, first);
    texture = new float[cells.length];
    Arrays.fill(texture, (float) first);
    precision = new float[cells.length];
    gain = precision;
  }

  /** Sets |K|². */
  public void setGain(float[] kernelPower) {
    gain = kernelPower;
    float floor = (float) leak;
    for (int i = 0; i < precision.length; i++) {
      precision[i] = band[i] / (texture[i] * (kernelPower[i] + floor) + noise[i]);
    }
  }

  /** Fits τ and the leak to a periodogram, by this many multiplicative steps. */
  public void fit(float[] periodogram, int steps) {
    for (int step = 0; step < steps; step++) {
      // The leak is held for two steps, or it would absorb the error of the texture's first values.
      step(periodogram, stepsTaken++ > 1);
    }
  }

  private void step(float[] periodogram, boolean withLeak) {
    double[] seen = new double[levels.length];
    double[] expected = new double[levels.length];
    double slope = 0;
    double curvature = Double.MIN_NORMAL;
    for (int i = 0; i < cells.length; i++) {
      double ratio = periodogram[i] * precision[i];
      double share = (gain[i] + leak) * precision[i];
      seen[cells[i]] += share * ratio;
      expected[cells[i]] += share;
      double leaked = texture[i] * leak * precision[i];
      slope += leaked * (1 - ratio);
      curvature += leaked * leaked * (1 + ratio);
    }
    Arrays.setAll(levels, cell -> levels[cell] * (seen[cell] + 1e-30) / (expected[cell] + 1e-30));
    for (int bin = 0; bin < cells.length; bin++) {
      texture[bin] = (float) levels[cells[bin]];
    }
    if (withLeak) {
      // Newton's step on the logarithm, halved as τ has moved too.
      leak = Math.min(1, leak * Math.exp(-Math.max(-1, Math.min(1, slope / curvature))));
    }
    setGain(gain);
  }

  /** The mean over the band of log V + P / V, for the periodogram P (Whittle 1953). */
  public double cost(float[] periodogram) {
    double sum = 0;
    for (int i = 0; i < precision.length; i++) {
      sum += band[i] > 0 ? periodogram[i] * precision[i] - Math.log(precision[i]) : 0;
    }
    return sum / Math.max(1, Floats.sum(band));
  }

  public double leak() {
    return leak;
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
