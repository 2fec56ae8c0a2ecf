package org.bdrcs.spark.tuning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;

/**
 * The mean score of each setting, all on the same cases, so that any two can be compared. After
 * halving those are the cases of the first rung.
 *
 * @param means in the grid's order, without the settings that lack a score on one of the cases
 * @param scenes the number of scenes behind each mean
 */
public record Surface(Map<Setting, Double> means, int scenes) {
  /** The surface of those settings that are planned on all of these cases. */
  public static Surface of(
      Collection<Setting> settings, List<Case> cases, Summary summary, Metric metric) {
    List<Setting> planned =
        settings.stream().filter(setting -> summary.cases(setting).containsAll(cases)).toList();
    List<Case> common = new ArrayList<>();
    for (Case each : cases) {
      List<Tally> tallies = planned.stream().map(setting -> summary.get(setting, each)).toList();
      if (tallies.stream()
              .noneMatch(tally -> tally.isPending() || Double.isInfinite(tally.mean(metric)))
          && tallies.stream().anyMatch(tally -> !Double.isNaN(tally.score(metric)))) {
        common.add(each);
      }
    }
    Map<Setting, Double> means = new LinkedHashMap<>();
    for (Setting setting : planned) {
      Estimate score = Estimate.of(common, each -> summary.get(setting, each).score(metric));
      if (!common.isEmpty() && score.cases() == common.size()) {
        means.put(setting, score.mean());
      }
    }
    return new Surface(means, (int) common.stream().map(Case::scene).distinct().count());
  }
}
