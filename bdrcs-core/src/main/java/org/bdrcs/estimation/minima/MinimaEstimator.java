package org.bdrcs.estimation.minima;

import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.CoarseToFine;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.KernelEstimator;
import org.bdrcs.estimation.Level;
import org.bdrcs.estimation.Pyramid;
import org.bdrcs.estimation.edges.EdgeSelection;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/**
 * Minimises ‖k ∗ x − y‖² + μ ‖∇x‖₀ + λ P(x) + γ ‖k‖², with P a {@link MinimaPrior} (Pan, Sun,
 * Pfister and Yang 2016). Each round restores x afresh from y, and fits k to its strong gradients.
 * Both weights fall from round to round, through all levels.
 */
public record MinimaEstimator(
    MinimaPrior prior, double lambda, double mu, double gamma, int iterations)
    implements KernelEstimator {
  private static final int COARSEST_SIDE = 5;
  private static final double DECAY = 1.1;
  private static final double LEAST_MU = 1e-4;

  /** At first, each of four directions keeps this many edge pixels for each pixel of the side. */
  private static final int EDGES_PER_SIDE = 20;

  private static final int SOLVER_STEPS = 50;
  private static final double FAINT = 0.05;
  private static final double SMALL_ISLAND = 0.1;

  @Override
  public BlurEstimate estimate(Observation observation, Observer observer) {
    CoarseToFine levels =
        new CoarseToFine(Pyramid.of(observation, observation.box(), Math.sqrt(2), COARSEST_SIDE))
            .magnifyingKernelsBy(Resampler.BICUBIC);
    double threshold = firstThreshold(levels.fresh(0, observer));
    return new BlurEstimate(observation, levels.solve(observer, level -> solve(level, threshold)));
  }

  private static double firstThreshold(Level level) {
    return EdgeSelection.threshold(
        Floats.of(Gradients.squaredLengths(level.blurred()).samples()),
        Gradients.of(level.blurred().size(), Floats.of(level.blurred().samples())),
        EDGES_PER_SIDE * level.kernel().size().longerSide());
  }

  /** Gradients count whose squared length reaches a threshold, which falls within the level. */
  private Estimate solve(Level level, double threshold) {
    Kernel kernel = level.twoTapKernel();
    Size box = kernel.size();
    FourierSolver solver = level.solver(kernel, mu);
    Gradients edges = new Gradients(solver.grid().size());
    // A coarse level has too few edges to spare those near its border.
    KernelFit fit = new KernelFit(solver, box, level.scale() / 2);
    for (int round = 0; round < iterations; round++) {
      double fall = Math.pow(DECAY, -(level.index() * (double) iterations + round));
      System.arraycopy(solver.grid().samples(), 0, solver.image(), 0, solver.image().length);
      prior.restore(
          solver,
          edges,
          fallen(lambda, fall, prior.leastWeight()),
          fallen(mu, fall, LEAST_MU) * level.crowding(),
          level);
      edges.set(solver.image());
      edges.keepAbove(threshold * Math.pow(DECAY, -round));
      fit.set(edges);
      Plane taps = fit.nonNegative(0, gamma, kernel.toPlane(), SOLVER_STEPS);
      if (fit.edgeEnergy() > 0) {
        kernel = KernelShape.withoutIslands(KernelShape.thresholded(taps, FAINT), SMALL_ISLAND);
      }
      solver.setKernel(kernel);
      solver.settleMargin(mu);
      level.observer().round(kernel, fit.misfit(kernel));
    }
    return Estimate.of(kernel);
  }

  private static double fallen(double weight, double fall, double least) {
    return Math.max(weight * fall, Math.min(weight, least));
  }
}
