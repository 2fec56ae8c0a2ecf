package org.bdrcs.spark.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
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
  private HalvingSchedule() {}

  /**
   * The positions of the entries to run now, or none when every search is over. What then has no
   * result is dropped. They come block by block, so that the blocks' rungs do not all end at once.
   *
   * @param entries every point of the grid, with the results so far. A failure counts as a result.
   */
  public static IntStream next(CrossValidation validation, Defaults defaults, List<Entry> entries) {
    Summary summary = Reducer.LOCAL.reduce(entries);
    // A tally stands for its setting on its case.
    IdentityHashMap<Tally, Integer> blockOf = new IdentityHashMap<>();
    int number = 0;
    for (SearchSpace space : SearchSpace.of(entries, summary, validation)) {
      for (Block block : space.blocks()) {
        for (Tally tally : needed(block, summary, validation, defaults)) {
          blockOf.put(tally, number);
        }
        number++;
      }
    }
    SortedMap<Integer, IntStream.Builder> rows = new TreeMap<>();
    for (int row = 0; row < entries.size(); row++) {
      Entry entry = entries.get(row);
      Integer block = entry.result() == null ? blockOf.get(summary.tally(entry)) : null;
      if (block != null) {
        rows.computeIfAbsent(block, absent -> IntStream.builder()).add(row);
      }
    }
    return rows.values().stream().flatMapToInt(IntStream.Builder::build);
  }

  /** The tallies of a block that some search has asked for. */
  private static List<Tally> needed(
      Block block, Summary summary, CrossValidation validation, Defaults defaults) {
    List<Setting> settings = block.settings();
    if (settings.size() == 1) {
      return block.cases().stream().map(summary.of(settings.get(0))::get).toList();
    }
    Folds folds = new Folds(block, summary, validation);
    List<BitSet> scenes = Stream.generate(BitSet::new).limit(settings.size()).toList();
    search(folds, folds.all(), scenes);
    for (int fold = 0; fold < folds.count(); fold++) {
      SuccessiveHalving search = search(folds, folds.training(fold), scenes);
      if (search.finished()) {
        Arrays.stream(folds.heldOut(fold)).forEach(scenes.get(search.winner().setting())::set);
      }
    }
    // What tuning gained is measured against the default, on every scene.
    defaults
        .among(settings, settings)
        .forEach(setting -> scenes.get(settings.indexOf(setting)).set(0, folds.scenes().size()));
    List<Tally> needed = new ArrayList<>();
    for (int setting = 0; setting < settings.size(); setting++) {
      BitSet wanted = scenes.get(setting);
      block.cases().stream()
          .filter(each -> wanted.get(folds.sceneOf(each)))
          .map(summary.of(settings.get(setting))::get)
          .forEach(needed::add);
    }
    return needed;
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
