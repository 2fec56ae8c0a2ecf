package org.bdrcs.deconvolution;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.Centring;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.FrameletSplit;
import org.bdrcs.solver.LocalPriorStep;

/** The deconvolvers of the rivals' papers. Each takes the weight of its prior. */
public final class Deconvolvers {
  /** The noise of a clean photograph, for which the papers give their weights. */
  private static final double CLEAN = 0.003;

  private static final int FRAMELET_STEPS = 40;
  private static final double FIRST_LOCAL_COUPLING = 0.05;
  private static final double LAST_LOCAL_COUPLING = 4;

  private interface Solver {
    Plane solve(Plane blurred, Kernel kernel, double weight, Boundary boundary);
  }

  private Deconvolvers() {}

  public static Deconvolver totalVariation(double weight) {
    return of(TotalVariation::deconvolve, weight, CLEAN);
  }

  /** An ℓ1 data term is scaled by the noise as the prior is, so this weight does not follow it. */
  public static Deconvolver robustTotalVariation(double weight) {
    return of(RobustTotalVariation::deconvolve, weight, Double.POSITIVE_INFINITY);
  }

  public static Deconvolver hyperLaplacian(double weight, double exponent) {
    return of(
        (blurred, kernel, mu, boundary) ->
            HyperLaplacian.deconvolve(blurred, kernel, mu, exponent, boundary),
        weight,
        CLEAN);
  }

  /** Minimises ½ ‖k ∗ x − y‖² + μ ‖Wx‖₁ for a tight frame W (Cai, Ji, Liu and Shen 2012). */
  public static Deconvolver framelet(double weight) {
    return of(
        (blurred, kernel, mu, boundary) -> {
          FourierSolver solver = new FourierSolver(blurred, kernel, boundary);
          solver.settleMargin(FourierSolver.LIGHT_SMOOTHING);
          FrameletSplit split = new FrameletSplit(solver.grid().size());
          for (int step = 0; step < FRAMELET_STEPS; step++) {
            split.updateImage(solver, mu);
          }
          return solver.result();
        },
        weight,
        CLEAN);
  }

  /** A {@link LocalPriorStep} with a light global prior. */
  public static Deconvolver localPrior(double weight, double locality) {
    return of(
        (blurred, kernel, mu, boundary) -> {
          FourierSolver solver = new FourierSolver(blurred, kernel, boundary);
          new LocalPriorStep(solver, kernel.size())
              .run(mu, locality, FIRST_LOCAL_COUPLING, LAST_LOCAL_COUPLING);
          return solver.result();
        },
        weight,
        CLEAN);
  }

  /** The papers leave it to the user to raise the weight for noise; this does so for them. */
  private static Deconvolver of(Solver solver, double weight, double cleanNoise) {
    return estimate -> {
      double mu = weight * Math.max(1, estimate.observation().analysis().noiseFloor() / cleanNoise);
      Kernel kernel = estimate.kernel();
      Boundary boundary = estimate.observation().boundary();
      return plane -> Centring.aligned(solver.solve(plane, kernel, mu, boundary), kernel, boundary);
    };
  }
}
