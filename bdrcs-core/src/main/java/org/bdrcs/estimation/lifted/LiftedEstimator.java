package org.bdrcs.estimation.lifted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelCorrelation;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.KernelEstimator;
import org.bdrcs.estimation.Level;
import org.bdrcs.estimation.Pyramid;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.NormalisedImage;

/**
 * Alternates an {@link L0LatentStep}, which selects the columns of the lifted matrix, with a {@link
 * KernelStep}, from coarse to fine. The fields are the parameters of {@code bdrcs-plus}.
 *
 * <p>An alternation finds a kernel only from the level at which that is a few pixels long, and the
 * size is not known. So each coarse level adds {@link Starts}, and a beam search by {@link
 * KernelScore} keeps as many as a level's size affords. Each kernel's window follows its extent.
 * The constants were tuned on the tuning parts of Lai and Köhler, on Levin and on simulated shakes.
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
    boolean lifted,
    double gamma)
    implements KernelEstimator {

  private record Candidate(Kernel kernel, double residual, double score) {}

  /** A kernel of a fifth of the side fits, though its centroid may lie far from its middle. */
  private static final double LARGEST_SHARE = 0.29;

  private static final int LEAST_LARGEST_SIDE = 25;
  private static final double LEVEL_RATIO = Math.sqrt(2);
  private static final int COARSEST_SIDE = 5;
  private static final double SAME_KERNEL = 0.92;
  private static final double FAINT_EDGE_DISCOUNT = 0.5;
  private static final double WINDOW_GROWTH = 1.4;
  private static final int WINDOW_PADDING = 4;

  /** A level above this size only sharpens a kernel that is known, so it takes fewer rounds. */
  private static final int FINE_PIXELS = 250_000;

  private static final int EXTRA_COARSE_ROUNDS = 5;

  /** A tap's error falls with the root of the pixels, so above this many the pruning does too. */
  private static final double PRUNING_PIXELS = 5000;

  private static final double LEAST_ISLAND = 0.1;

  /** Noise of this share of the contrast halves the weight of the lifted step's fit. */
  private static final double HALVING_NOISE = 0.12;

  @Override
  public BlurEstimate estimate(Observation observation, Observer observer) {
    // The later stages need all of the analysis, and the search leaves cores idle.
    return Parallel.beside(
        observation.analysis()::complete,
        observation.threads(),
        () -> coarseToFine(observation, observer));
  }

  private BlurEstimate coarseToFine(Observation observation, Observer observer) {
    Size limit = largestKernel(observation);
    SearchCurve curve =
        SearchCurve.of(
            observation.blurred(), gamma > 0 ? new ToneCurve(gamma) : observation.likelyTone());
    Pyramid pyramid =
        Pyramid.of(observation.mapped(curve::apply), limit, LEVEL_RATIO, COARSEST_SIDE)
            .withFastSizes();
    Starts starts = new Starts(observation.blurred());
    Kernel found =
        pyramid.solve(observer, levels -> search(observation, curve, starts, levels)).kernel();
    return new BlurEstimate(observation, Estimate.of(starts.orTrail(found, observation, limit)));
  }

  /** Trust in a kernel needs an image of twice its size. */
  private static Size largestKernel(Observation observation) {
    Size image = observation.blurred().size();
    double side =
        observation
            .overview()
            .map(whole -> whole.image().size().shorterSide() / whole.scale())
            .orElse((double) image.shorterSide());
    Size wanted =
        observation.boxIsEstimated()
            ? Size.square(Math.max(LEAST_LARGEST_SIDE, (int) (LARGEST_SHARE * side)) | 1)
            : observation.box();
    return new Size(
        Math.min(wanted.rows(), (image.rows() / 2 - 1) | 1),
        Math.min(wanted.cols(), (image.cols() / 2 - 1) | 1));
  }

  /** Solves one level from each start, and returns the distinct results, the best first. */
  private List<Estimate> search(
      Observation observation, SearchCurve curve, Starts choice, List<Level> continued) {
    NormalisedImage image = NormalisedImage.of(continued.get(0).blurred(), observation.boundary());
    List<Starts.Start> starts = choice.of(continued, image);
    ImageAnalysis analysis = observation.analysis();
    List<Candidate> results =
        new ArrayList<>(
            Parallel.map(
                starts,
                observation.threads(),
                start -> alternate(analysis, curve, image, start, starts.size() > 1)));

    results.sort(Comparator.comparingDouble(Candidate::score));
    continued.get(0).observer().round(results.get(0).kernel(), results.get(0).residual());
    List<Estimate> distinct = new ArrayList<>();
    for (Candidate result : results) {
      if (distinct.stream()
          .allMatch(kept -> KernelCorrelation.peak(kept.kernel(), result.kernel()) < SAME_KERNEL)) {
        distinct.add(Estimate.of(result.kernel()));
      }
    }
    return distinct;
  }

  private Candidate alternate(
      ImageAnalysis analysis,
      SearchCurve curve,
      NormalisedImage image,
      Starts.Start start,
      boolean scored) {
    Level level = start.level();
    Kernel kernel = windowed(level.kernel());
    L0LatentStep latentStep =
        new L0LatentStep(
            start.weighsPixelsEvenly()
                ? NormalisedImage.even(level.blurred(), level.boundary())
                : image,
            kernel);
    if (start.selective()) {
      latentStep.bound(
          curve.apply(analysis.statistics().black()), curve.apply(analysis.statistics().white()));
    }
    double noisiness = analysis.noise() / analysis.statistics().contrast() / HALVING_NOISE;
    KernelStep kernelStep =
        lifted && level.isLast()
            ? new LiftedKernelStep(
                latentStep, kernel.size(), sigma / (1 + noisiness * noisiness), this)
            : new LeastSquaresKernelStep(
                latentStep, kernel.size(), start.selective(), level.isLast());
    int pixels = level.blurred().size().area();
    boolean fine = pixels > FINE_PIXELS;
    int count = rounds + (!fine ? EXTRA_COARSE_ROUNDS : level.isLast() ? 0 : 1);
    double lastCost = fine || start.selective() ? lastEdgeCost : FAINT_EDGE_DISCOUNT * lastEdgeCost;
    double tapError = Math.min(1, Math.sqrt(PRUNING_PIXELS / pixels));
    for (int round = 0; round < count; round++) {
      double left = (count - 1.0 - round) / (fine ? count : count - 1);
      Gradients edges =
          latentStep.select(kernel, lastCost * Math.pow(firstEdgeCost / lastEdgeCost, left));
      kernel =
          KernelShape.withoutIslands(
              KernelShape.thresholded(
                  kernelStep.improve(kernel, edges, round == count - 1), tapError * prune),
              tapError * LEAST_ISLAND);
    }
    kernel = Centring.recentred(kernel);
    return new Candidate(
        kernel, kernelStep.residual(), scored ? KernelScore.of(image, kernel.trimmed()) : 0);
  }

  /** The kernel with room to grow, as far as its present size allows. */
  private static Kernel windowed(Kernel kernel) {
    Size extent = kernel.trimmed().size();
    return KernelShape.within(
        kernel,
        new Size(
            (int) (WINDOW_GROWTH * extent.rows() + WINDOW_PADDING) | 1,
            (int) (WINDOW_GROWTH * extent.cols() + WINDOW_PADDING) | 1));
  }
}
