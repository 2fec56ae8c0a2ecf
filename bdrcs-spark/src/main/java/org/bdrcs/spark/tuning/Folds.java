package org.bdrcs.spark.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.tuning.SearchSpace.Block;
import org.jspecify.annotations.Nullable;

/**
 * A block's scenes dealt into folds, with what each setting scored on each. Both are known by their
 * indices.
 *
 * <p>The scenes are shuffled by their names alone, so the config's order changes nothing, and like
 * names, which often mean like pictures, do not end up in one fold or one rung.
 */
final class Folds {
  /** Leaving one out costs the square of the scenes, and gains nothing when they are this many. */
  private static final int MOST_LEFT_OUT_SINGLY = 1000;

  private static final int FOLDS_OF_A_LARGE_SET = 10;

  /**
   * The mean of a setting's means on some scenes, and the number of their cases on which it has no
   * score.
   */
  record Result(int setting, double merit, int unscored) {}

  private final List<String> scenes;
  private final Map<String, Integer> indices = new HashMap<>();
  private final int count;
  private final CrossValidation.@Nullable Halving halving;
  private final int[] cases;
  private final double[][] sums;
  private final int[][] unscored;
  private final boolean[][] pending;

  Folds(Block block, Summary summary, CrossValidation validation) {
    Metric metric = validation.metric();
    scenes =
        block.cases().stream()
            .map(Case::scene)
            .distinct()
            .sorted(
                Comparator.comparingLong(Folds::shuffleKey)
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    scenes.forEach(scene -> indices.put(scene, indices.size()));
    Integer asked = validation.folds();
    int usual = scenes.size() > MOST_LEFT_OUT_SINGLY ? FOLDS_OF_A_LARGE_SET : scenes.size();
    count = scenes.size() < 2 ? 0 : Math.min(scenes.size(), asked == null ? usual : asked);
    halving = validation.halving();
    cases = new int[scenes.size()];
    sums = new double[block.settings().size()][scenes.size()];
    unscored = new int[sums.length][scenes.size()];
    pending = new boolean[sums.length][scenes.size()];
    for (Case each : block.cases()) {
      int scene = sceneOf(each);
      List<Tally> tallies =
          block.settings().stream().map(setting -> summary.get(setting, each)).toList();
      // No mean can hold an infinite score, so its case is left out for every setting alike.
      boolean counts = tallies.stream().noneMatch(tally -> Double.isInfinite(tally.mean(metric)));
      cases[scene] += counts ? 1 : 0;
      for (int setting = 0; setting < sums.length; setting++) {
        double merit = Summary.merit(metric, tallies.get(setting).score(metric));
        if (counts) {
          sums[setting][scene] += Double.isNaN(merit) ? 0 : merit;
          unscored[setting][scene] += Double.isNaN(merit) ? 1 : 0;
        }
        pending[setting][scene] |= tallies.get(setting).isPending();
      }
    }
  }

  /** Zero if there is one scene, as nothing can then be held out. */
  int count() {
    return count;
  }

  List<String> scenes() {
    return scenes;
  }

  List<Integer> settings() {
    return IntStream.range(0, sums.length).boxed().toList();
  }

  int sceneOf(Case each) {
    return Objects.requireNonNull(indices.get(each.scene()));
  }

  int[] all() {
    return IntStream.range(0, scenes.size()).toArray();
  }

  int[] heldOut(int fold) {
    return Arrays.stream(all()).filter(scene -> scene % count == fold).toArray();
  }

  int[] training(int fold) {
    return Arrays.stream(all()).filter(scene -> scene % count != fold).toArray();
  }

  SuccessiveHalving search(int[] on) {
    return SuccessiveHalving.run(this, on, halving);
  }

  /** Whether some point of this setting on these scenes has yet to run. */
  boolean isPending(int setting, int[] on) {
    return Arrays.stream(on).anyMatch(scene -> pending[setting][scene]);
  }

  /**
   * The settings from best to worst on some scenes. One that lacks a score on more cases comes
   * later whatever its mean, or failing on hard cases would pay. Ties keep the grid's order.
   */
  List<Result> rank(List<Integer> settings, int[] on) {
    return settings.stream()
        .map(setting -> result(setting, on))
        .sorted(
            Comparator.comparingInt(Result::unscored)
                .thenComparingDouble(result -> -result.merit())
                .thenComparingInt(Result::setting))
        .toList();
  }

  Result result(int setting, int[] on) {
    double sum = 0;
    int scored = 0;
    int without = 0;
    for (int scene : on) {
      int terms = cases[scene] - unscored[setting][scene];
      if (terms > 0) {
        sum += sums[setting][scene] / terms;
        scored++;
      }
      without += unscored[setting][scene];
    }
    return new Result(setting, sum / scored, without);
  }

  private static long shuffleKey(String scene) {
    return new SplittableRandom(scene.hashCode()).nextLong();
  }
}
