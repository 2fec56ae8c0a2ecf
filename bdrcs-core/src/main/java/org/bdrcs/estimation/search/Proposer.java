package org.bdrcs.estimation.search;

import java.util.List;
import java.util.Locale;
import org.bdrcs.blur.Kernel;

/**
 * Proposes the starts of the next level from the results of this one. Where a level cannot afford
 * all, those of the earlier proposers come first.
 */
public enum Proposer {
  /** The best result after a few steps on its marginal likelihood, under both models of edges. */
  POLISHED,

  /** The best result as it is. */
  BEST,

  /** No blur, as a kernel is found only from the level at which it is a few pixels long. */
  RESTART,

  /** The other results, as far as they differ from the better ones. */
  RUNNERS_UP;

  private static final int POLISHING_STEPS = 4;

  /** A smaller level has too few frequencies for a likelihood. */
  private static final int LEAST_POLISHED_PIXELS = 3000;

  /**
   * Only levels of up to this many pixels start again from no blur. On a larger one, the kernel of
   * the level before is as good a start.
   */
  private static final int MOST_RESTARTED_PIXELS = 7000;

  /** Its name in the parameter {@code without}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<Hypothesis> propose(SearchLevel level, List<Hypothesis> ranked) {
    Hypothesis best = ranked.get(0);
    return switch (this) {
      case POLISHED ->
          bothModels(
              level.pixels() < LEAST_POLISHED_PIXELS || level.width() == 1
                  ? best.kernel()
                  : level.polished(best.kernel(), POLISHING_STEPS),
              best.edges());
      case BEST -> List.of(best);
      case RESTART -> level.pixels() < MOST_RESTARTED_PIXELS ? fromNoBlur() : List.of();
      case RUNNERS_UP -> ranked.subList(1, ranked.size());
    };
  }

  static List<Hypothesis> fromNoBlur() {
    return bothModels(Kernel.identity(), EdgeModel.STRONG);
  }

  private static List<Hypothesis> bothModels(Kernel kernel, EdgeModel first) {
    return List.of(new Hypothesis(kernel, first), new Hypothesis(kernel, first.other()));
  }
}
