package org.bdrcs.spark.tuning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.tuning.SearchSpace.Block;

/**
 * Decides which points successive halving runs next.
 *
 * <p>One search for all folds would let an image help to drop settings and then judge the
 * survivors. So each fold has a search of its own, and the final choice has one more. A point runs
 * if any search needs it. The searches see the scenes in the same order, so they share most of
 * their points.
 */
public final class HalvingSchedule {
  private record Pair(Setting setting, Case each) {
    static Pair of(Point point) {
      return new Pair(point.setting(), point.testCase().withoutDraw());
    }
  }

  private HalvingSchedule() {}

  /**
   * The positions of the entries to run now, or none when every search is over. What then has no
   * result is dropped.
   *
   * @param entries every point of the grid, with the results so far. A failure counts as a result.
   */
  public static IntStream next(CrossValidation validation, Defaults defaults, List<Entry> entries) {
    Summary summary = Reducer.LOCAL.reduce(entries);
    Set<Pair> unneeded = new HashSet<>();
    for (SearchSpace space : SearchSpace.of(entries, summary, validation)) {
      for (Block block : space.blocks()) {
        if (block.settings().size() > 1) {
          findUnneeded(block, new Folds(block, summary, validation), unneeded);
          // What tuning gained is measured against the default, on every scene.
          defaults
              .among(block.settings(), block.settings())
              .forEach(
                  setting ->
                      block.cases().forEach(each -> unneeded.remove(new Pair(setting, each))));
        }
      }
    }
    return IntStream.range(0, entries.size())
        .filter(
            row ->
                entries.get(row).result() == null
                    && !unneeded.contains(Pair.of(entries.get(row).point())));
  }

  /** Notes, for each setting, the cases that no search has asked for yet. */
  private static void findUnneeded(Block block, Folds folds, Set<Pair> unneeded) {
    List<BitSet> needed = Stream.generate(BitSet::new).limit(block.settings().size()).toList();
    search(folds, folds.all(), needed);
    for (int fold = 0; fold < folds.count(); fold++) {
      SuccessiveHalving search = search(folds, folds.training(fold), needed);
      if (search.finished()) {
        Arrays.stream(folds.heldOut(fold)).forEach(needed.get(search.winner().setting())::set);
      }
    }
    for (int setting = 0; setting < needed.size(); setting++) {
      for (Case each : block.cases()) {
        if (!needed.get(setting).get(folds.sceneOf(each))) {
          unneeded.add(new Pair(block.settings().get(setting), each));
        }
      }
    }
  }

  private static SuccessiveHalving search(Folds folds, int[] scenes, List<BitSet> needed) {
    SuccessiveHalving search = folds.search(scenes);
    for (SuccessiveHalving.Rung rung : search.rungs()) {
      for (int setting : rung.settings()) {
        Arrays.stream(scenes, 0, rung.images()).forEach(needed.get(setting)::set);
      }
    }
    return search;
  }
}
