package org.bdrcs.solver;

import org.bdrcs.image.Size;

/**
 * The ℓ1 half of a split Bregman iteration (Goldstein and Osher 2009) for ‖Wu‖₁: d = shrink(Wu + b)
 * and b ← b + Wu − d. The low-pass band is not penalised.
 */
public final class FrameletSplit {
  private static final double IMAGE_THRESHOLD = 0.02;

  private final Framelet framelet;
  private final float[][] bands;
  private final float[][] bregman;
  private final float[] target;

  public FrameletSplit(Size size) {
    framelet = new Framelet(size);
    bands = new float[Framelet.BANDS][size.area()];
    bregman = new float[Framelet.BANDS][size.area()];
    target = new float[size.area()];
  }

  /** One iteration on the solver's image, for the term {@code weight} · ‖Wx‖₁. */
  public void updateImage(FourierSolver solver, double weight) {
    solver.towardsImage(advance(solver.image(), IMAGE_THRESHOLD), weight / IMAGE_THRESHOLD);
  }

  /** Wᵀ(d − b), towards which the next quadratic step pulls u. The next call reuses the array. */
  public float[] advance(float[] u, double threshold) {
    framelet.analyse(u, bands);
    for (int band = 1; band < Framelet.BANDS; band++) {
      shrink(bands[band], bregman[band], (float) threshold);
    }
    framelet.synthesise(bands, target);
    return target;
  }

  private static void shrink(float[] band, float[] carried, float threshold) {
    for (int i = 0; i < band.length; i++) {
      float sum = band[i] + carried[i];
      carried[i] = Math.max(-threshold, Math.min(threshold, sum));
      band[i] = sum - 2 * carried[i];
    }
  }
}
