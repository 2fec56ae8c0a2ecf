package org.bdrcs.estimation.lifted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.KernelEstimator;
import org.bdrcs.estimation.Level;
import org.bdrcs.estimation.Pyramid;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.metrics.Scores;
import org.bdrcs.solver.L0LatentStep;

/**
 * Alternates an {@link L0LatentStep}, which selects the columns of the lifted matrix, with a {@link
 * KernelStep}, from coarse to fine. The fields are the parameters of {@code bdrcs-plus}.
 *
 * <p>An alternation finds a kernel only from the level at which that is a few pixels long, and the
 * size is not known. So each coarse level adds starts from no blur, and a beam search by {@link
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
    boolean lifted)
    implements KernelEstimator {
  /** A selective start fits wide, strong edges only; the others admit fainter ones too. */
  private record Start(Level level, boolean selective) {}

  private record Candidate(Kernel kernel, double residual, double score) {}

  /** A kernel of a fifth of the side fits, though its centroid may lie far from its middle. */
  private static final double LARGEST_SHARE = 0.29;

  private static final int LEAST_LARGEST_SIDE = 25;
  private static final double LEVEL_RATIO = Math.sqrt(2);
  private static final int COARSEST_SIDE = 5;
  private static final int MOST_PIXELS_FOR_A_START = 14_000;

  /** The pixels that all starts of a level may have together. */
  private static final int BEAM_PIXELS = 450_000;

  private static final int WIDEST_BEAM = 8;
  private static final double SAME_KERNEL = 0.92;

  /** An alternation drifts towards a kernel's brightest taps, which this power of it undoes. */
  private static final double FLATTENING = 0.4;

  private static final int FLATTENED_RANK = 3;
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
    Pyramid pyramid =
        Pyramid.of(observation, largestKernel(observation), LEVEL_RATIO, COARSEST_SIDE)
            .withFastSizes();
    return new BlurEstimate(
        observation, pyramid.solve(observer, levels -> search(observation, levels)));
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
  private List<Estimate> search(Observation observation, List<Level> continued) {
    List<Start> starts = starts(continued);
    ImageAnalysis analysis = observation.analysis();
    double noisiness = analysis.noise() / analysis.statistics().contrast() / HALVING_NOISE;
    double fitWeight = sigma / (1 + noisiness * noisiness);
    List<Candidate> results =
        new ArrayList<>(
            Parallel.map(
                starts,
                observation.threads(),
                start -> alternate(start, fitWeight, starts.size() > 1)));
    results.sort(Comparator.comparingDouble(Candidate::score));
    continued.get(0).observer().round(results.get(0).kernel(), results.get(0).residual());
    List<Estimate> distinct = new ArrayList<>();
    for (Candidate result : results) {
      if (distinct.stream()
          .allMatch(
              kept -> Scores.kernelSimilarity(kept.kernel(), result.kernel()) < SAME_KERNEL)) {
        distinct.add(Estimate.of(result.kernel()));
      }
    }
    return distinct;
  }

  /** No one kind of start suits every scene, so the kinds alternate by rank and by level. */
  private static List<Start> starts(List<Level> continued) {
    Level best = continued.get(0);
    int pixels = best.blurred().size().area();
    int beam = Math.max(1, Math.min(WIDEST_BEAM, BEAM_PIXELS / pixels));
    List<Start> starts = new ArrayList<>();
    for (int rank = 0; rank < continued.size(); rank++) {
      starts.add(new Start(continued.get(rank), beam > 1 && (rank + best.index()) % 2 == 0));
    }
    starts.add(1, new Start(best, !starts.get(0).selective()));
    if (starts.size() > FLATTENED_RANK && !best.isLast()) {
      Kernel flat = Kernel.of(best.kernel().toPlane().map(tap -> Math.pow(tap, FLATTENING)));
      starts.add(FLATTENED_RANK, new Start(best.startingFrom(flat, best.blurred()), true));
    }
    starts.subList(Math.min(beam, starts.size()), starts.size()).clear();
    boolean coarse = pixels < MOST_PIXELS_FOR_A_START || (best.index() == 1 && beam > 1);
    if (coarse && best.index() > 0 && !best.isLast()) {
      Level fresh =
          best.startingFrom(Kernel.identity().inBox(best.kernel().size()), best.blurred());
      starts.add(new Start(fresh, false));
      starts.add(new Start(fresh, true));
    }
    return starts;
  }

  private Candidate alternate(Start start, double fitWeight, boolean scored) {
    Level level = start.level();
    Kernel kernel = windowed(level.kernel());
    L0LatentStep latentStep = new L0LatentStep(level.blurred(), kernel, level.boundary());
    KernelStep kernelStep =
        lifted && level.isLast()
            ? new LiftedKernelStep(latentStep.solver(), kernel.size(), fitWeight, this)
            : new LeastSquaresKernelStep(
                latentStep.solver(), kernel.size(), start.selective(), level.isLast());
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
              KernelShape.thresholded(kernelStep.improve(kernel, edges), tapError * prune),
              tapError * LEAST_ISLAND);
    }
    kernel = Centring.recentred(kernel);
    return new Candidate(
        kernel,
        kernelStep.residual(),
        scored ? KernelScore.of(level.blurred(), kernel.trimmed(), level.boundary()) : 0);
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
