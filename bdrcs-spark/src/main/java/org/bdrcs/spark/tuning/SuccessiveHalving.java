package org.bdrcs.spark.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bdrcs.spark.config.CrossValidation;
import org.jspecify.annotations.Nullable;

/**
 * The choice of a setting on some images, by successive halving (Jamieson and Talwalkar, 2016).
 *
 * <p>All settings start on a few images. After each rung the best 1 / factor go on, to factor times
 * as many images, until the last rung has them all. A search reads no score of any other image, and
 * none of a setting after dropping it, so whatever else is stored cannot sway it.
 *
 * @param rungs those that were reached
 * @param ranking the settings of the last rung reached, the best first
 * @param finished false if that rung waits for points, which makes the ranking provisional
 */
record SuccessiveHalving(List<Rung> rungs, List<Folds.Result> ranking, boolean finished) {
  /** Two settings always reach the last rung, so that the winner has a measured rival. */
  private static final int FEWEST = 2;

  /** Some settings, tried on as many of the search's images, counted from its first. */
  record Rung(List<Integer> settings, int images) {}

  /** Without halving there is one rung, which has every image. */
  static SuccessiveHalving run(
      Folds folds, int[] images, CrossValidation.@Nullable Halving halving) {
    List<Integer> alive = folds.settings();
    List<Rung> rungs = new ArrayList<>();
    int factor = halving == null ? 1 : halving.factor();
    for (long size = halving == null ? images.length : halving.firstRung(); ; size *= factor) {
      int[] seen = Arrays.copyOf(images, (int) Math.min(size, images.length));
      rungs.add(new Rung(alive, seen.length));
      List<Folds.Result> ranking = folds.rank(alive, seen);
      boolean waiting = alive.stream().anyMatch(setting -> folds.isPending(setting, seen));
      if (waiting || seen.length == images.length) {
        return new SuccessiveHalving(rungs, ranking, !waiting);
      }
      int kept = Math.max(FEWEST, (alive.size() + factor - 1) / factor);
      alive = ranking.stream().limit(kept).map(Folds.Result::setting).toList();
    }
  }

  Folds.Result winner() {
    return ranking.get(0);
  }
}
