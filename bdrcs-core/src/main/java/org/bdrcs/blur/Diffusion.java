package org.bdrcs.blur;

import org.bdrcs.base.Internal;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Size;

/**
 * A nearly Gaussian blur of a small plane, by explicit steps of the heat equation. No mass leaves.
 */
@Internal
public final class Diffusion {
  /** The variance that one step may add. */
  private static final double STEP = 0.3;

  private Diffusion() {}

  /**
   * The samples with this variance, in square pixels, added along each axis. The map is symmetric.
   */
  public static double[] apply(double[] samples, Size size, double variance) {
    double[] blurred = samples.clone();
    for (double left = variance; left > 0; left -= STEP) {
      Doubles.addScaled(blurred, Math.min(STEP, left) / 2, laplacian(blurred, size));
    }
    return blurred;
  }

  /** The sum of each sample's differences from its four neighbours. */
  public static double[] laplacian(double[] samples, Size size) {
    double[] sums = new double[samples.length];
    int cols = size.cols();
    for (int i = 0; i < samples.length - cols; i++) {
      double step = samples[i + cols] - samples[i];
      sums[i] += step;
      sums[i + cols] -= step;
    }
    for (int start = 0; start < samples.length; start += cols) {
      for (int i = start; i < start + cols - 1; i++) {
        double step = samples[i + 1] - samples[i];
        sums[i] += step;
        sums[i + 1] -= step;
      }
    }
    return sums;
  }
}
