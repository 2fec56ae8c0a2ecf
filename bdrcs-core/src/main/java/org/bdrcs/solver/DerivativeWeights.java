package org.bdrcs.solver;

import org.bdrcs.fft.Fft;

/**
 * The noise model of Shan, Jia and Agarwala (2008): the residual and its five derivatives of the
 * first and second order are all Gaussian, and each order doubles the variance.
 */
public final class DerivativeWeights {
  private DerivativeWeights() {}

  /** Σ 2^−q |∂|² over the six operators ∂, of order q, bin by bin. */
  public static float[] of(Fft fft) {
    float[] weights = new float[fft.bins()];
    for (int bin = 0; bin < weights.length; bin++) {
      double down = 2 - 2 * Math.cos(2 * Math.PI * fft.rowFrequency(bin));
      double across = 2 - 2 * Math.cos(2 * Math.PI * fft.colFrequency(bin));
      weights[bin] =
          (float) (1 + (down + across) / 2 + (down * down + down * across + across * across) / 4);
    }
    return weights;
  }
}
