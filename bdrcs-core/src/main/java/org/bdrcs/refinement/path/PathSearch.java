package org.bdrcs.refinement.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bdrcs.analysis.Overview;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.method.Observation;

/**
 * Finds the path of a turning camera, from coarse to fine. A path is a smooth curve of poses, so it
 * has far fewer unknowns than a kernel for each part of the frame, and every part helps to find it.
 * The uniform kernel gives the starts, and is the rival that the path must beat on every level.
 */
public final class PathSearch {
  /** Only a uniform blur leaves notches this deep. A turning camera's were seen to reach 0.12. */
  private static final double UNIFORM_EVIDENCE = 0.15;

  private static final double COARSEST_PIXELS = 13_000;

  /** A smaller image has no room for cells. */
  private static final int LEAST_SIDE = 128;

  // The rounds on the edges for a first start and a later one, and those on a level's likelihood.
  private static final int FIRST_EDGE_ROUNDS = 8;
  private static final int EDGE_ROUNDS = 4;
  private static final int ROUNDS = 3;

  // The random starts on each of the coarsest levels, and the paths that leave the first.
  private static final int RESTARTS = 12;
  private static final int RESTART_LEVELS = 3;
  private static final int BEAM = 8;

  private static final int MOST_POSES = 400;

  // The longest shift of any point, in pixels and as a share of the frame's shorter side.
  private static final double LONGEST_SHIFT = 400;
  private static final double LONGEST_SHIFT_SHARE = 0.25;

  /** In pixels. With less {@link PoseChain#variation}, one kernel serves as well. */
  private static final double LEAST_VARIATION = 0.25;

  /**
   * A smooth chain misses the true trail by about this share of its spread, so a smaller variation
   * is not worth a path.
   */
  private static final double CHAIN_ERROR = 0.04;

  /**
   * The least lead over the kernel's score, summed over two levels. Free taps have an advantage.
   */
  private static final double LEAST_LEAD = -0.02;

  /** Random starts are tried only if the best path's score leads the kernel's by this much. */
  private static final double PROMISING_LEAD = 0.03;

  /** The variance, in square pixels of a level, that a kernel takes up from a soft scene. */
  private static final double SOFT_SCENE = 0.3;

  /** The variance that a fit adds to the lens's for the softness of the scene's own edges. */
  private static final double SCENE_SOFTNESS = 0.1;

  private static final Comparator<Scored> BEST_FIRST = Comparator.comparingDouble(Scored::score);

  private record Scale(PathLevel.Source source, double factor) {}

  private record Scored(PoseChain chain, double score) {
    boolean varies() {
      return chain.variation() >= Math.max(LEAST_VARIATION, CHAIN_ERROR * chain.spread());
    }
  }

  private PathSearch() {}

  /** The estimate with a path, or as it is if its kernel explains the image as well. */
  public static BlurEstimate refine(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    if (observation.boundary() == Boundary.CIRCULAR
        || observation.blurred().size().shorterSide() < LEAST_SIDE
        || estimate.evidence() > UNIFORM_EVIDENCE) {
      return estimate;
    }
    Overview whole = observation.overview().orElseGet(() -> Overview.of(observation.blurred()));
    Size frame = whole.picture();
    Kernel kernel = estimate.kernel().trimmed();
    List<PoseChain> beam = List.of(PathStarts.line(kernel, frame), PathStarts.tour(kernel));
    List<Scale> scales = scales(observation.blurred(), whole);
    double lastLead = 0;
    for (int index = 0; index < scales.size(); index++) {
      Scale scale = scales.get(index);
      double side = Math.max(kernel.size().longerSide(), 5 * beam.get(0).spread());
      PathLevel level = new PathLevel(estimate, scale.source, frame, scale.factor, side);
      int edgeRounds = index == 0 ? FIRST_EDGE_ROUNDS : 0;
      List<Scored> results = fittedAll(level, beam.stream(), frame, scale.factor, edgeRounds);
      if (results.isEmpty()) {
        return estimate;
      }
      double uniform = level.score(kernel);
      double lead = uniform - lenientScore(level, results.get(0), scale.factor);
      if (index < RESTART_LEVELS
          && scale.factor < 1
          && results.stream().anyMatch(Scored::varies)
          && lead > PROMISING_LEAD) {
        results = withRestarts(level, results, frame, scale.factor, new SplittableRandom(index));
        lead = uniform - lenientScore(level, results.get(0), scale.factor);
      }
      // The coarsest level has no room to show a small roll.
      if ((index > 0 && !results.get(0).varies()) || lead + lastLead < LEAST_LEAD) {
        return estimate;
      }
      lastLead = lead;
      // Each level has twice the pixels, and follows half as many paths.
      int kept = index + 2 < scales.size() ? Math.max(1, BEAM >> index) : 1;
      beam = results.stream().limit(kept).map(Scored::chain).toList();
    }
    PoseChain found = beam.get(0);
    return estimate
        .withRunnerUp(kernel)
        .withVarying(
            new VaryingBlur(
                found.toPath(frame),
                Math.max(0, found.softness() - SCENE_SOFTNESS),
                frame,
                whole.observed().top(),
                whole.observed().left()));
  }

  /**
   * The kernel can take up the softness of the scene, so the path may too when they are compared.
   */
  private static double lenientScore(PathLevel level, Scored path, double factor) {
    return Math.min(path.score, level.score(path.chain.softer(SOFT_SCENE / factor / factor)));
  }

  /** These paths and those from random starts that are like the best of them, best first. */
  private static List<Scored> withRestarts(
      PathLevel level, List<Scored> paths, Size frame, double factor, SplittableRandom random) {
    Stream<PoseChain> starts =
        Stream.generate(() -> PathStarts.scatteredLike(paths.get(0).chain, random)).limit(RESTARTS);
    return Stream.concat(
            paths.stream(), fittedAll(level, starts, frame, factor, EDGE_ROUNDS).stream())
        .sorted(BEST_FIRST)
        .toList();
  }

  /**
   * The fitted paths, best first. Starts that are too long are dropped: poses far beyond a cell's
   * box do not change its score, so nothing else limits their growth.
   */
  private static List<Scored> fittedAll(
      PathLevel level, Stream<PoseChain> starts, Size frame, double factor, int edgeRounds) {
    double longest = Math.min(LONGEST_SHIFT, LONGEST_SHIFT_SHARE * frame.shorterSide());
    return starts
        .filter(start -> start.reach(frame) <= longest)
        .map(start -> fitted(level, start, factor, edgeRounds))
        .sorted(BEST_FIRST)
        .toList();
  }

  private static Scored fitted(PathLevel level, PoseChain start, double factor, int edgeRounds) {
    int poses = (int) Math.max(PathStarts.POSES, Math.min(MOST_POSES, 2 * factor * start.length()));
    PoseChain chain =
        level.fitToLikelihood(
            level.fitToEdges(start.resampled(poses), edgeRounds), factor < 1 ? ROUNDS : 2 * ROUNDS);
    return new Scored(chain, level.score(chain));
  }

  /**
   * Levels that are √2 apart. Those of the whole picture come first, then those of the observed
   * region that have more pixels.
   */
  private static List<Scale> scales(Plane observed, Overview whole) {
    PathLevel.Source coarse =
        new PathLevel.Source(whole.image(), whole.scale(), Region.whole(whole.picture()));
    PathLevel.Source fine = new PathLevel.Source(observed, 1, whole.observed());
    List<Scale> scales = new ArrayList<>();
    int pixels = 0;
    for (long step =
            Math.max(
                1, Math.round(Math.log(whole.picture().area() / COARSEST_PIXELS) / Math.log(2)));
        step >= 0;
        step--) {
      double factor = Math.pow(2, -step / 2.0);
      PathLevel.Source source = factor <= whole.scale() ? coarse : fine;
      if (source.size(factor).area() > pixels || step == 0) {
        pixels = source.size(factor).area();
        scales.add(new Scale(source, factor));
      }
    }
    return scales;
  }
}
