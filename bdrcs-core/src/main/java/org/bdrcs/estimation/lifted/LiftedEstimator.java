package org.bdrcs.estimation.lifted;

import java.util.function.Function;
import org.bdrcs.analysis.Cepstrum;
import org.bdrcs.analysis.ImageStatistics;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.KernelEstimator;
import org.bdrcs.estimation.Level;
import org.bdrcs.estimation.Pyramid;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.PeriodicGrid;

/**
 * Alternates an {@link L0LatentStep}, which selects the columns of the lifted matrix, with a {@link
 * KernelStep}, from coarse to fine. The fields are the parameters of {@code bdrcs-plus}.
 */
public record LiftedEstimator(
    double lambda,
    int rank,
    double sigma,
    int iterations,
    int rounds,
    double firstEdgeCost,
    double lastEdgeCost,
    double prune,
    boolean lifted)
    implements KernelEstimator {
  private static final int FINE_LEVELS = 2;
  private static final double SECOND_START_DISCOUNT = 0.25;
  private static final double COMPARED_EDGE_COST = 3e-3;

  /** The gradient's root mean square at which the edge costs hold. */
  private static final double CONTRAST = 0.03;

  /** Noise of this share of the contrast halves the weight of the fit. */
  private static final double HALVING_NOISE = 0.12;

  private static final double LEVEL_RATIO = Math.sqrt(2);
  private static final int COARSEST_SIDE = 5;
  private static final int MOST_GROWTHS = 3;
  private static final double LEAST_ISLAND = 0.03;

  /** An estimated kernel size grows while the kernel touches its border. */
  @Override
  public BlurEstimate estimate(Observation observation, Observer observer) {
    Size image = observation.blurred().size();
    int largest = Cepstrum.largestSide(image);
    Size wanted = observation.box();
    Size size =
        new Size(
            Math.min(wanted.rows(), (image.rows() / 2 - 1) | 1),
            Math.min(wanted.cols(), (image.cols() / 2 - 1) | 1));
    for (int growths = 0; ; growths++) {
      boolean mayGrow =
          observation.boxIsEstimated() && growths < MOST_GROWTHS && size.longerSide() < largest;
      Estimate estimate = estimate(observation, size, mayGrow, observer);
      if (!mayGrow || !KernelShape.touchesEdge(estimate.kernel())) {
        return new BlurEstimate(observation, estimate);
      }
      size = Size.square(Math.min(largest, (int) (size.longerSide() * LEVEL_RATIO) | 1));
    }
  }

  private Estimate estimate(
      Observation observation, Size size, boolean mayGrow, Observer observer) {
    double gain = CONTRAST / observation.analysis().statistics().contrast();
    Plane image = observation.blurred().map(value -> value * gain);
    Pyramid pyramid =
        Pyramid.of(image, observation.boundary(), size, LEVEL_RATIO, COARSEST_SIDE).withFastSizes();
    int depth = pyramid.depth();
    int firstFine = Math.max(0, depth - FINE_LEVELS);
    Function<Level, Estimate> solver = level -> solve(observation, level, depth, firstEdgeCost);
    Estimate estimate = pyramid.solve(null, 0, Math.max(1, firstFine), observer, solver);
    if (firstFine > 1) {
      // The fine levels never recover from a wrong start, and two starts are seldom both wrong.
      double cost = SECOND_START_DISCOUNT * firstEdgeCost;
      Estimate other =
          pyramid.solve(
              null, 1, firstFine, Observer.NONE, level -> solve(observation, level, depth, cost));
      Level last = pyramid.level(firstFine - 1, null, Observer.NONE);
      L0LatentStep step =
          new L0LatentStep(new FourierSolver(last.blurred(), last.kernel(), last.boundary()));
      if (step.energy(other.kernel(), COMPARED_EDGE_COST)
          < step.energy(estimate.kernel(), COMPARED_EDGE_COST)) {
        estimate = other;
      }
    }
    for (int index = Math.max(1, firstFine);
        index < depth && !(mayGrow && KernelShape.touchesEdge(estimate.kernel()));
        index++) {
      estimate = pyramid.solve(estimate, index, index + 1, observer, solver);
    }
    return estimate;
  }

  private Estimate solve(Observation observation, Level level, int depth, double firstCost) {
    Kernel kernel = level.kernel();
    FourierSolver solver = new FourierSolver(level.blurred(), kernel, level.boundary());
    L0LatentStep latentStep = new L0LatentStep(solver);
    KernelStep kernelStep = kernelStep(observation, level, solver);
    int below = depth - 1 - level.index();
    int count = rounds + Math.min(rounds, below * (below + 1) / 2);
    for (int round = 0; round < count; round++) {
      double position =
          (level.index() + (double) round / count) / Math.max(1e-9, depth - 1.0 / rounds);
      Gradients edges =
          latentStep.select(kernel, firstCost * Math.pow(lastEdgeCost / firstCost, position));
      kernel =
          KernelShape.withoutIslands(
              KernelShape.thresholded(kernelStep.improve(kernel, edges), prune), LEAST_ISLAND);
      level.observer().round(kernel, kernelStep.residual());
    }
    return Estimate.of(Centring.recentred(kernel));
  }

  private KernelStep kernelStep(Observation observation, Level level, FourierSolver solver) {
    Size size = level.kernel().size();
    if (!lifted) {
      return new LeastSquaresKernelStep(solver, size);
    }
    ImageStatistics statistics = observation.analysis().statistics();
    double noisiness = observation.analysis().noise() / statistics.contrast() / HALVING_NOISE;
    Plane clipped = observation.blurred().map(value -> value >= statistics.clipLevel() ? 1 : 0);
    PeriodicGrid grid = solver.grid();
    boolean[] usable =
        UsablePixels.of(grid, Resampler.BILINEAR.resize(clipped, grid.imageSize()), size);
    return new LiftedKernelStep(
        Plane.wrap(grid.size(), grid.samples()),
        usable,
        size,
        solver.fft(),
        sigma / (1 + noisiness * noisiness),
        this);
  }
}
