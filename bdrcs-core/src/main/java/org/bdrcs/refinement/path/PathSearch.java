package org.bdrcs.refinement.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
  /** Only a uniform blur leaves notches this deep in the spectrum of a whole image. */
  private static final double UNIFORM_EVIDENCE = 0.12;

  private static final double COARSEST_PIXELS = 30_000;

  /** A smaller image has no room for cells. */
  private static final int LEAST_SIDE = 128;

  // The rounds on the first level's edges, on each level's likelihood, and on that of the last.
  private static final int EDGE_ROUNDS = 8;
  private static final int ROUNDS = 2;
  private static final int LAST_ROUNDS = 6;

  private static final int MOST_POSES = 400;

  /** In pixels. With less {@link PoseChain#variation}, one kernel serves as well. */
  private static final double LEAST_VARIATION = 0.25;

  /** By how much a path's score must beat the kernel's, summed over two levels. */
  private static final double LEAST_LEAD = 0.02;

  /** The variance that a fit adds to the lens's for the softness of the scene's own edges. */
  private static final double SCENE_SOFTNESS = 0.1;

  private record Scale(PathLevel.Source source, double factor) {}

  private record Scored(PoseChain chain, double score) {}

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
    double lastLead = LEAST_LEAD;
    for (int index = 0; index < scales.size(); index++) {
      Scale scale = scales.get(index);
      double side = Math.max(kernel.size().longerSide(), 5 * beam.get(0).spread());
      PathLevel level = new PathLevel(estimate, scale.source, frame, scale.factor, side);
      List<Scored> results = new ArrayList<>();
      for (PoseChain start : beam) {
        PoseChain chain =
            start.resampled(
                (int)
                    Math.max(
                        PathStarts.POSES, Math.min(MOST_POSES, 2 * scale.factor * start.length())));
        chain =
            level.fitToLikelihood(
                index == 0 ? level.fitToEdges(chain, EDGE_ROUNDS) : chain,
                scale.factor < 1 ? ROUNDS : LAST_ROUNDS);
        results.add(new Scored(chain, level.score(chain)));
      }
      results.sort(Comparator.comparingDouble(Scored::score));
      double lead = level.score(kernel) - results.get(0).score;
      if (results.get(0).chain.variation() < LEAST_VARIATION || lead + lastLead < LEAST_LEAD) {
        return estimate;
      }
      lastLead = lead;
      // Both starts are followed while that is cheap.
      beam =
          results.stream()
              .limit(index < 2 && index + 2 < scales.size() ? 2 : 1)
              .map(Scored::chain)
              .toList();
    }
    PoseChain best = beam.get(0);
    return estimate
        .withRunnerUp(kernel)
        .withVarying(
            new VaryingBlur(
                best.toPath(frame),
                Math.max(0, best.softness() - SCENE_SOFTNESS),
                frame,
                whole.observed().top(),
                whole.observed().left()));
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
