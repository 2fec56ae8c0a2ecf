package org.bdrcs.solver;

import org.bdrcs.image.Size;

/**
 * The ℓ1 half of a split Bregman iteration (Goldstein and Osher 2009) for ‖Wu‖₁: d = shrink(Wu + b)
 * and b ← b + Wu − d. The low-pass band is not penalised.
 */
public final class FrameletSplit {
  private static final double IMAGE_THRESHOLD = 0.02;

  private final Framelet framelet;
  private final double[][] bands;
  private final double[][] bregman;
  private final double[] target;

  public FrameletSplit(Size size) {
    framelet = new Framelet(size);
    bands = new double[Framelet.BANDS][size.area()];
    bregman = new double[Framelet.BANDS][size.area()];
    target = new double[size.area()];
  }

  /** One iteration on the solver's image, for the term {@code weight} · ‖Wx‖₁. */
  public void updateImage(FourierSolver solver, double weight) {
    solver.towardsImage(advance(solver.image(), IMAGE_THRESHOLD), weight / IMAGE_THRESHOLD);
  }

  /** Wᵀ(d − b), towards which the next quadratic step pulls u. The next call reuses the array. */
  public double[] advance(double[] u, double threshold) {
    framelet.analyse(u, bands);
    for (int band = 1; band < Framelet.BANDS; band++) {
      shrink(bands[band], bregman[band], threshold);
    }
    framelet.synthesise(bands, target);
    return target;
  }

  private static void shrink(double[] band, double[] carried, double threshold) {
    for (int i = 0; i < band.length; i++) {
      double sum = band[i] + carried[i];
      carried[i] = Math.max(-threshold, Math.min(threshold, sum));
      band[i] = sum - 2 * carried[i];
    }
  }
}
