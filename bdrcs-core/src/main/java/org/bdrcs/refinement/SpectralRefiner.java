package org.bdrcs.refinement;

import java.util.Optional;
import org.bdrcs.analysis.Cepstrum;
import org.bdrcs.analysis.ObservedGain;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.Symmetry;
import org.bdrcs.method.Observation;
import org.bdrcs.metrics.Scores;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.PeriodicGrid;

/**
 * Refines three kernels by {@link FisherScoring} and keeps the most likely: the estimate, its
 * symmetric form, and a straight line from the cepstrum for when texture has misled the estimator.
 *
 * @param line whether to try the line
 */
public record SpectralRefiner(boolean line) implements KernelRefiner {
  /** Below this similarity to its symmetric form, a kernel is not worth the trial. */
  private static final double LEAST_SYMMETRY = 0.75;

  /** The likelihood that a free kernel gains by chance, with twice the free taps. */
  private static final double ASYMMETRY_GAIN = 0.003;

  /** What a rise of the ripple by a factor of e weighs against the likelihood. */
  private static final double RIPPLE_COST = 2;

  private static final double RIPPLE_CHANCE = 0.003;
  private static final double RIPPLE_WEIGHT = 0.01;
  private static final double SAME_KERNEL = 0.93;
  private static final double SAME_SPREAD = 1.05;

  @Override
  public BlurEstimate refine(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    SpectralLikelihood likelihood = observation.analysis().likelihood();
    FisherScoring scoring = new FisherScoring(likelihood);
    Kernel given = KernelShape.within(estimate.kernel(), likelihood.largestKernel());
    SpectralLikelihood.Fit start =
        likelihood.fit(padded(Thinning.of(given, observation.boundary()), given.size()));
    SpectralLikelihood.Fit free = scoring.improve(start, start.kernel(), false);
    Optional<SpectralLikelihood.Fit> symmetric =
        symmetricIfAsGood(observation, scoring, free, start);
    SpectralLikelihood.Fit best = symmetric.orElse(free);
    if (line) {
      best = orLine(observation, scoring, best, symmetric.isPresent(), given.size());
    }
    Kernel roomy = best.kernel().inBox(ObservedGain.lags(best.kernel().size()));
    return estimate.with(Centring.recentred(roomy).trimmed(), best);
  }

  private static Optional<SpectralLikelihood.Fit> symmetricIfAsGood(
      Observation observation,
      FisherScoring scoring,
      SpectralLikelihood.Fit free,
      SpectralLikelihood.Fit start) {
    Kernel even = Symmetry.nearest(start.kernel());
    double similarity = Scores.kernelSimilarity(start.kernel(), even);
    if (similarity < LEAST_SYMMETRY) {
      return Optional.empty();
    }
    SpectralLikelihood.Fit symmetric = scoring.improve(start, even, true);
    if (symmetric.cost() > free.cost() + ASYMMETRY_GAIN && similarity > SAME_KERNEL) {
      // The cost has local minima, and the free kernel may have got past this one.
      symmetric = scoring.improve(free, Symmetry.nearest(free.kernel()), true);
    }
    // Averaging a kernel with its mirror image always lowers the ripple, so only a rise counts.
    double ratio = ripple(observation, symmetric.kernel()) / ripple(observation, free.kernel());
    double ripples = Math.max(0, Math.log(ratio) - RIPPLE_CHANCE);
    return symmetric.cost() - free.cost() + RIPPLE_COST * ripples < ASYMMETRY_GAIN
        ? Optional.of(symmetric)
        : Optional.empty();
  }

  private static SpectralLikelihood.Fit orLine(
      Observation observation,
      FisherScoring scoring,
      SpectralLikelihood.Fit best,
      boolean symmetric,
      Size size) {
    SpectralLikelihood likelihood = observation.analysis().likelihood();
    Kernel line = observation.analysis().cepstrum().likelyLine().orElse(best.kernel());
    Size allowed =
        observation.boxIsEstimated()
            ? Size.square(Cepstrum.largestSide(observation.blurred().size()))
            : size;
    if (!line.size().fitsIn(allowed) || (symmetric && isSame(line, best.kernel()))) {
      return best;
    }
    SpectralLikelihood.Fit raw = likelihood.fit(padded(line, allowed));
    if (raw.cost() > (best.cost() + likelihood.unblurred().cost()) / 2) {
      return best;
    }
    SpectralLikelihood.Fit refined = scoring.improve(raw, raw.kernel(), true);
    return refined.cost() < best.cost() + (symmetric ? 0 : ASYMMETRY_GAIN) ? refined : best;
  }

  /** Faint, distant taps hardly lower the similarity, but they widen the spread. */
  private static boolean isSame(Kernel line, Kernel kernel) {
    return Scores.kernelSimilarity(line, kernel) > SAME_KERNEL
        && KernelMoments.of(kernel).spread() < SAME_SPREAD * KernelMoments.of(line).spread();
  }

  /**
   * The ratio of the ℓ1 to the ℓ2 norm of the gradients after a linear deconvolution. Of two
   * kernels with like magnitudes, the one with the right phase rings less, and has the lower ratio.
   */
  private static double ripple(Observation observation, Kernel kernel) {
    Plane scene = observation.analysis().scene();
    FourierSolver solver = new FourierSolver(scene, kernel, observation.boundary());
    PeriodicGrid grid = solver.grid();
    Gradients gradients = new Gradients(grid.size());
    solver.solveNearEdges(gradients, RIPPLE_WEIGHT);
    gradients.set(solver.image());
    int border = grid.hasMargin() ? kernel.size().longerSide() / 2 : 0;
    double sum = 0;
    double squares = Double.MIN_NORMAL;
    for (int row = border; row < scene.rows() - border; row++) {
      int start = row * grid.size().cols();
      for (int i = start + border; i < start + scene.cols() - border; i++) {
        double square = Math.pow(gradients.across()[i], 2) + Math.pow(gradients.down()[i], 2);
        sum += Math.sqrt(square);
        squares += square;
      }
    }
    return sum / Math.sqrt(squares);
  }

  /** The kernel at its own size and one pixel more, as far as {@code limit} allows. */
  private static Kernel padded(Kernel kernel, Size limit) {
    Size tight = kernel.trimmed().size();
    return kernel.inBox(
        new Size(
            Math.min(limit.rows(), tight.rows() + 2), Math.min(limit.cols(), tight.cols() + 2)));
  }
}
