package org.bdrcs.estimation.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.KernelEstimator;
import org.bdrcs.estimation.Pyramid;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.kernel.CoarseScore;
import org.bdrcs.kernel.KernelScore;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Round;
import org.bdrcs.solver.L0LatentStep;

/**
 * A beam search for the kernel, from coarse to fine. At each level of a {@link Pyramid}, the {@link
 * Proposer}s give the starts, an alternation between an {@link L0LatentStep} and a {@link
 * KernelStep} improves each, and {@link KernelScore} ranks the results. No size is needed, as each
 * kernel's box follows its extent.
 */
public record KernelSearch(SearchSettings settings) implements KernelEstimator {
  /**
   * The largest box, as a share of the image's side. It holds a kernel of a fifth of that side,
   * even one whose centroid lies far from its middle.
   */
  private static final double LARGEST_SHARE = 0.29;

  private static final int LEAST_LARGEST_SIDE = 25;
  private static final int COARSEST_SIDE = 9;

  @Override
  public BlurEstimate estimate(Observation observation, Observer observer) {
    // The later stages need all of the analysis, and the search leaves cores idle.
    BlurEstimate found =
        Parallel.beside(
            () -> observation.analysis().complete(observation.declaredTone()),
            observation.threads(),
            () -> search(observation, observer));
    return settings.trails() ? found.with(orTrail(found.kernel(), observation), null) : found;
  }

  private BlurEstimate search(Observation observation, Observer observer) {
    ToneCurve tone =
        settings.gamma() > 0 ? new ToneCurve(settings.gamma()) : observation.likelyTone();
    SearchCurve curve = SearchCurve.of(observation.blurred(), tone);
    Size limit = largestKernel(observation);
    // A small box still gets two levels before the last, as that follows one start only.
    int coarsest = Math.max(3, Math.min(COARSEST_SIDE, limit.longerSide() / 2));
    Pyramid pyramid =
        Pyramid.of(observation.mapped(curve::apply), limit, Math.sqrt(2), coarsest).withFastSizes();
    List<Hypothesis> starts = Proposer.fromNoBlur();
    Kernel runnerUp = Kernel.identity();
    for (int index = 0; ; index++) {
      double factor = pyramid.scales().get(index).factor();
      SearchLevel level =
          new SearchLevel(settings, observation, curve, pyramid.scales().get(index));
      List<SearchLevel.Scored> results = level.solve(starts);
      SearchLevel.Scored best = results.get(0);
      observer.round(new Round(best.hypothesis().kernel(), best.misfit(), factor, null));
      observer.progress(factor * factor);
      List<Hypothesis> ranked = distinct(results);
      if (factor == 1) {
        return new BlurEstimate(observation, Estimate.of(best.hypothesis().kernel()))
            .withRunnerUp(runnerUp);
      }
      int next = index + 1;
      UnaryOperator<Kernel> magnify = kernel -> pyramid.magnified(kernel, next, Resampler.BILINEAR);
      runnerUp = magnify.apply(ranked.size() > 1 ? ranked.get(1).kernel() : runnerUp);
      starts = proposals(level, ranked).stream().map(start -> start.mapped(magnify)).toList();
    }
  }

  private static List<Hypothesis> distinct(List<SearchLevel.Scored> results) {
    List<Hypothesis> ranked = new ArrayList<>();
    for (SearchLevel.Scored result : results) {
      if (ranked.stream().noneMatch(result.hypothesis()::resembles)) {
        ranked.add(result.hypothesis());
      }
    }
    return ranked;
  }

  private List<Hypothesis> proposals(SearchLevel level, List<Hypothesis> ranked) {
    List<Hypothesis> starts = new ArrayList<>();
    for (Proposer proposer : settings.proposers()) {
      for (Hypothesis start : proposer.propose(level, ranked)) {
        if (starts.stream()
            .noneMatch(kept -> kept.edges() == start.edges() && kept.resembles(start))) {
          starts.add(start);
        }
      }
    }
    return starts;
  }

  /**
   * The search's result, or a highlight's trail that scores better. A trail is no start, because an
   * alternation takes the trails of saturated highlights for lines of the scene and shrinks the
   * kernel.
   */
  private static Kernel orTrail(Kernel found, Observation observation) {
    Size limit = largestKernel(observation);
    List<Kernel> trails =
        observation.analysis().trails().stream()
            .filter(trail -> trail.size().fitsIn(limit))
            .toList();
    if (trails.isEmpty()) {
      return found;
    }
    CoarseScore score = CoarseScore.of(observation.blurred(), observation.boundary(), 18000);
    return Stream.concat(Stream.of(found), trails.stream())
        .min(Comparator.comparingDouble(score::of))
        .orElseThrow();
  }

  private static Size largestKernel(Observation observation) {
    Size most = observation.largestKernel();
    double side =
        observation
            .overview()
            .map(whole -> whole.image().size().shorterSide() / whole.scale())
            .orElse((double) observation.blurred().size().shorterSide());
    int wanted = Math.max(LEAST_LARGEST_SIDE, (int) (LARGEST_SHARE * side)) | 1;
    return observation.boxIsEstimated()
        ? new Size(Math.min(wanted, most.rows()), Math.min(wanted, most.cols()))
        : most;
  }
}
