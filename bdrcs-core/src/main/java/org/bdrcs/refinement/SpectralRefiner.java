package org.bdrcs.refinement;

import java.util.Optional;
import org.bdrcs.analysis.ObservedGain;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelCorrelation;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.Symmetry;
import org.bdrcs.method.Observation;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.PeriodicGrid;

/**
 * Refines a kernel by its {@link MarginalLikelihood}, unless the image's spectrum shows that the
 * blur has a simpler form: symmetric, as defocus is, or a straight line from the cepstrum. A form
 * wins if, after {@link FisherScoring}, it is as likely as the free kernel is after the same steps.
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

  // A kernel's core: its taps above this share of the largest, in islands above this mass.
  private static final double CORE_TAP = 0.08;
  private static final double CORE_ISLAND = 0.05;
  private static final double CORE_EVIDENCE = 0.1;

  /** A line has deep notches. Where real blur has filled those of all kernels, none is a line. */
  private static final double LINE_EVIDENCE = 0.04;

  /**
   * The share of their gain that free taps owe to the smooth spectrum being only an approximation.
   */
  private static final double LINE_ALLOWANCE = 0.06;

  /** The pixels by which a kernel can grow in each direction, both ends together. */
  private static final int ROOM = 16;

  @Override
  public BlurEstimate refine(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    SpectralLikelihood likelihood = observation.analysis().likelihood();
    Kernel given = KernelShape.within(estimate.kernel(), likelihood.largestKernel());

    Size limit =
        observation.boxIsEstimated()
            ? likelihood.largestKernel()
            : KernelShape.within(
                    Kernel.identity().inBox(observation.box()), likelihood.largestKernel())
                .size();
    SpectralLikelihood.Fit start = start(observation, given, limit);
    Optional<SpectralLikelihood.Fit> simple = simpleForm(observation, start, limit);
    Kernel best =
        simple
            .map(SpectralLikelihood.Fit::kernel)
            .orElseGet(
                () -> MarginalRefinement.refine(estimate, padded(start.kernel(), ROOM, limit)));
    Kernel centred = Centring.recentred(best.inBox(ObservedGain.lags(best.size()))).trimmed();
    return estimate.with(KernelShape.within(centred, limit), simple.orElse(null));
  }

  /**
   * Faint taps are a shake's tail or a trace of the scene. Where it has notches, the spectrum
   * tells.
   */
  private static SpectralLikelihood.Fit start(Observation observation, Kernel kernel, Size limit) {
    SpectralLikelihood likelihood = observation.analysis().likelihood();
    Kernel pruned =
        KernelShape.withoutIslands(
            KernelShape.thresholded(kernel.toPlane(), CORE_TAP), CORE_ISLAND);
    SpectralLikelihood.Fit whole =
        likelihood.fit(padded(Thinning.of(kernel, observation.boundary()), 2, limit));
    SpectralLikelihood.Fit core =
        likelihood.fit(padded(Thinning.of(pruned, observation.boundary()), 2, limit));
    return core.evidenceOver(likelihood.unblurred())
            > Math.max(CORE_EVIDENCE, whole.evidenceOver(likelihood.unblurred()))
        ? core
        : whole;
  }

  private Optional<SpectralLikelihood.Fit> simpleForm(
      Observation observation, SpectralLikelihood.Fit first, Size limit) {
    Kernel start = first.kernel();
    SpectralLikelihood likelihood = observation.analysis().likelihood();
    Kernel even = Symmetry.nearest(start);
    double similarity = KernelCorrelation.peak(start, even);

    Optional<SpectralLikelihood.Fit> straight =
        observation
            .analysis()
            .cepstrum()
            .likelyLine()
            .filter(kernel -> line && kernel.size().fitsIn(limit))
            .map(kernel -> likelihood.fit(padded(kernel, 2, limit)))
            .filter(raw -> raw.cost() < (first.cost() + likelihood.unblurred().cost()) / 2);
    // A periodic image has exact notches, on which Fisher scoring does better than anything else.
    boolean periodic = observation.boundary() == Boundary.CIRCULAR;
    if (similarity < LEAST_SYMMETRY && straight.isEmpty() && !periodic) {
      return Optional.empty();
    }
    FisherScoring scoring = new FisherScoring(likelihood);
    SpectralLikelihood.Fit free = scoring.improve(first, start, false);
    Optional<SpectralLikelihood.Fit> symmetric =
        similarity < LEAST_SYMMETRY
            ? Optional.empty()
            : symmetricIfAsGood(
                observation, scoring, free, scoring.improve(first, even, true), similarity);
    double best = Math.min(free.cost(), symmetric.orElse(free).cost());
    double bar = best + LINE_ALLOWANCE * (likelihood.unblurred().cost() - best);
    // A large free kernel can absorb a pattern, so the evidence, which charges for taps, counts
    // too.
    double rivalEvidence = symmetric.orElse(free).evidenceOver(likelihood.unblurred());
    return straight
        .map(raw -> scoring.improve(raw, raw.kernel(), true))
        .filter(
            refined ->
                (refined.cost() < bar
                        || refined.evidenceOver(likelihood.unblurred()) > rivalEvidence)
                    && refined.evidenceOver(likelihood.unblurred()) > LINE_EVIDENCE)
        .or(() -> symmetric)
        .or(() -> Optional.of(free).filter(fit -> periodic));
  }

  private static Optional<SpectralLikelihood.Fit> symmetricIfAsGood(
      Observation observation,
      FisherScoring scoring,
      SpectralLikelihood.Fit free,
      SpectralLikelihood.Fit even,
      double similarity) {
    SpectralLikelihood.Fit symmetric = even;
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

  /** The kernel at its own size and this many pixels more, as far as {@code limit} allows. */
  private static Kernel padded(Kernel kernel, int more, Size limit) {
    Size tight = kernel.trimmed().size();
    return KernelShape.within(
        kernel.inBox(new Size(tight.rows() + more, tight.cols() + more)), limit);
  }
}
