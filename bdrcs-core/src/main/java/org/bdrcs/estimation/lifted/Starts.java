package org.bdrcs.estimation.lifted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.analysis.LightTrails;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.Level;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.CoarseScore;
import org.bdrcs.kernel.KernelScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.solver.NormalisedImage;

/** Chooses the kernels from which each level's alternations start. */
final class Starts {
  /**
   * A selective start goes by the wide, strong edges, and keeps the latent image between black and
   * white. The others admit fainter edges and lights above white.
   */
  record Start(Level level, boolean selective) {
    /**
     * Whether strong edges keep their full weight. That suits some scenes only, so levels take
     * turns.
     */
    boolean weighsPixelsEvenly() {
      return selective && level.index() % 2 == 0;
    }
  }

  private record Scored(Kernel kernel, double score) {}

  private static final int MOST_PIXELS_FOR_A_START = 14_000;

  /**
   * The pixels that all starts of a level may have together, and that as a share of the image's.
   */
  private static final int BEAM_PIXELS = 450_000;

  private static final double BEAM_IMAGES = 2;
  private static final int WIDEST_BEAM = 8;

  /** An alternation drifts towards a kernel's brightest taps, which this power of it undoes. */
  private static final double FLATTENING = 0.4;

  private static final int FLATTENED_RANK = 3;
  private static final int LEAST_TRAIL = 6;
  private static final int SIDE_PER_TRAIL = 5;

  private final double budget;
  private final List<LightTrails.Trail> trails;

  Starts(Plane blurred) {
    budget = Math.min(BEAM_PIXELS, BEAM_IMAGES * blurred.size().area());
    trails = LightTrails.in(blurred, blurred.size().shorterSide() / SIDE_PER_TRAIL);
  }

  /** No one kind of start suits every scene, so the kinds alternate by rank and by level. */
  List<Start> of(List<Level> continued, NormalisedImage image) {
    Level best = continued.get(0);
    int pixels = best.blurred().size().area();
    // At full size a second start costs a fifth of the time, and gains nothing.
    int beam = best.isLast() ? 1 : Math.max(1, Math.min(WIDEST_BEAM, (int) (budget / pixels)));
    List<Start> starts = new ArrayList<>();
    for (int rank = 0; rank < continued.size(); rank++) {
      starts.add(new Start(continued.get(rank), beam > 1 && (rank + best.index()) % 2 == 0));
    }
    starts.add(1, new Start(best, !starts.get(0).selective()));
    if (starts.size() > FLATTENED_RANK) {
      Kernel flat = Kernel.of(best.kernel().toPlane().map(tap -> Math.pow(tap, FLATTENING)));
      starts.add(FLATTENED_RANK, new Start(from(best, flat), true));
    }
    starts.subList(Math.min(beam, starts.size()), starts.size()).clear();
    if (beam == 1) {
      return starts;
    }
    if (best.index() > 0 && (pixels < MOST_PIXELS_FOR_A_START || best.index() == 1)) {
      starts.add(new Start(from(best, Kernel.identity()), false));
      starts.add(new Start(from(best, Kernel.identity()), true));
    }
    List<Kernel> visible =
        trails.stream()
            .map(LightTrails.Trail::kernel)
            .filter(trail -> trail.size().longerSide() * best.scale() > LEAST_TRAIL)
            .map(
                trail ->
                    KernelShape.within(
                        KernelShape.reduced(trail, best.scale()), best.kernel().size()))
            .toList();
    visible.stream()
        .map(trail -> new Scored(trail, visible.size() > 1 ? KernelScore.of(image, trail) : 0))
        .min(Comparator.comparingDouble(Scored::score))
        .ifPresent(trail -> starts.add(new Start(from(best, trail.kernel()), false)));
    return starts;
  }

  /**
   * The search's result, or a plain trail that scores better. An alternation takes the trails of
   * clipped lamps for lines of the scene, and shrinks a kernel that began as one of them.
   */
  Kernel orTrail(Kernel found, Observation observation, Size limit) {
    List<Kernel> plain =
        trails.stream()
            .filter(LightTrails.Trail::isPlain)
            .map(LightTrails.Trail::kernel)
            .filter(trail -> trail.size().fitsIn(limit))
            .toList();
    if (plain.isEmpty()) {
      return found;
    }
    CoarseScore score = new CoarseScore(observation.blurred(), observation.boundary());
    return Stream.concat(Stream.of(found), plain.stream())
        .map(kernel -> new Scored(kernel, score.of(kernel.trimmed())))
        .min(Comparator.comparingDouble(Scored::score))
        .orElseThrow()
        .kernel();
  }

  private static Level from(Level level, Kernel kernel) {
    return level.startingFrom(kernel.inBox(level.kernel().size()), level.blurred());
  }
}
