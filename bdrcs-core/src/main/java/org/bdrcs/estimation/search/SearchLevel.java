package org.bdrcs.estimation.search;

import java.util.Comparator;
import java.util.List;
import org.bdrcs.analysis.ImageStatistics;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.Pyramid;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.MarginalFit;
import org.bdrcs.kernel.MarginalLikelihood;
import org.bdrcs.method.Observation;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.NormalisedImage;

/** One level of the search: improves kernels by alternation, and ranks them. Thread-safe. */
final class SearchLevel {
  /** A result with its {@link KernelScore}, and the misfit of its edges. */
  record Scored(Hypothesis hypothesis, double score, double misfit) {}

  /** The pixels that all starts of a level may have together, and at most twice the image's. */
  private static final int BEAM_PIXELS = 450_000;

  private static final int WIDEST_BEAM = 7;

  /** The rounds that a level with several starts takes beyond those of the last. */
  private static final int SEARCHING_ROUNDS = 5;

  /** The pixels by which a kernel can grow in one level, both ends together. */
  private static final int ROOM = 8;

  /**
   * Above this many pixels, the threshold for pruning falls with their square root, as a tap's
   * error does.
   */
  private static final double PRUNING_PIXELS = 20_000;

  private final SearchSettings settings;
  private final Observation observation;
  private final SearchCurve curve;
  private final Pyramid.Scale scale;
  private final Plane blurred;
  private final NormalisedImage image;

  SearchLevel(
      SearchSettings settings, Observation observation, SearchCurve curve, Pyramid.Scale scale) {
    this.settings = settings;
    this.observation = observation;
    this.curve = curve;
    this.scale = scale;
    blurred = Resampler.BILINEAR.resize(scale.source(), scale.image());
    image = NormalisedImage.of(blurred, observation.boundary());
  }

  int pixels() {
    return blurred.size().area();
  }

  /** How many starts this level affords. At full size a second one gains nothing. */
  int width() {
    int budget = Math.min(BEAM_PIXELS, 2 * observation.blurred().size().area());
    return scale.factor() == 1 ? 1 : Math.max(1, Math.min(WIDEST_BEAM, budget / pixels()));
  }

  /** The results of as many starts as this level affords, the best first. */
  List<Scored> solve(List<Hypothesis> starts) {
    return Parallel.map(
            starts.stream().limit(width()).toList(), observation.threads(), this::alternate)
        .stream()
        .sorted(Comparator.comparingDouble(Scored::score))
        .toList();
  }

  Kernel polished(Kernel kernel, int steps) {
    Kernel start = KernelShape.padded(kernel, ROOM, scale.kernel());
    double noise = observation.analysis().noise() * scale.factor();
    MarginalLikelihood likelihood =
        new MarginalLikelihood(blurred, observation.boundary(), noise, start);
    return MarginalFit.refine(List.of(likelihood), start, steps, 1);
  }

  private Scored alternate(Hypothesis start) {
    Kernel kernel = KernelShape.padded(start.kernel(), ROOM, scale.kernel());
    boolean searching = width() > 1;
    boolean strong = searching && start.edges() == EdgeModel.STRONG;
    L0LatentStep latentStep =
        new L0LatentStep(
            strong ? NormalisedImage.even(blurred, observation.boundary()) : image, kernel);
    if (strong) {
      ImageStatistics statistics = observation.analysis().statistics();
      latentStep.bound(curve.apply(statistics.black()), curve.apply(statistics.white()));
    }
    KernelStep kernelStep = new KernelStep(latentStep, kernel.size(), strong);

    // A kernel that starts from no blur, as in a small box, needs the rounds of a search.
    boolean fresh = start.kernel().size().area() == 1;
    int rounds =
        settings.rounds() + (searching || fresh ? SEARCHING_ROUNDS : scale.factor() < 1 ? 1 : 0);

    double fall = settings.firstL0Weight() / settings.lastL0Weight();
    double pruning = settings.prune() * Math.min(1, Math.sqrt(PRUNING_PIXELS / pixels()));
    for (int left = rounds - 1; left >= 0; left--) {
      double l0Weight = settings.lastL0Weight() * Math.pow(fall, left / Math.max(2, rounds - 1.0));
      Plane taps = kernelStep.improve(kernel, latentStep.select(kernel, l0Weight));
      kernel = KernelShape.withoutIslands(KernelShape.thresholded(taps, pruning), 2 * pruning);
    }
    Kernel centred = Centring.recentred(kernel);
    return new Scored(
        new Hypothesis(centred, start.edges()),
        searching ? KernelScore.of(image, centred.trimmed()) : 0,
        kernelStep.misfit(kernel));
  }
}
