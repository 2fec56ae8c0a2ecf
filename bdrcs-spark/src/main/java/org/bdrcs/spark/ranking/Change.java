package org.bdrcs.spark.ranking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Summary;

/**
 * One method in two runs, on the cases that both have scored.
 *
 * @param gap the later score less the earlier, paired by scene
 * @param cases the one that changed most for the worse comes first
 */
public record Change(
    String method,
    String earlierRun,
    String laterRun,
    Metric metric,
    Estimate gap,
    List<OnCase> cases) {
  /** The scores of one case. */
  public record OnCase(Case testCase, double earlier, double later) {}

  /** A change for each method that both runs have under one name. */
  public static List<Change> between(
      String earlierRun, Findings earlier, String laterRun, Findings later, Metric metric) {
    List<Change> changes = new ArrayList<>();
    for (MethodResult after : later.methods()) {
      for (MethodResult before : earlier.methods()) {
        if (before.name().equals(after.name())) {
          List<OnCase> cases =
              later.cases().stream()
                  .map(
                      each ->
                          new OnCase(each, before.score(each, metric), after.score(each, metric)))
                  .filter(each -> !Double.isNaN(each.later - each.earlier))
                  .sorted(
                      Comparator.comparingDouble(
                          each -> Summary.merit(metric, each.later - each.earlier)))
                  .toList();
          if (!cases.isEmpty()) {
            changes.add(
                new Change(
                    after.name(),
                    earlierRun,
                    laterRun,
                    metric,
                    after.minus(before, later.cases(), metric),
                    cases));
          }
        }
      }
    }
    return changes;
  }

  /** 1 if the later run is better on a case by a printed digit, -1 if it is worse, and else 0. */
  public int sign(OnCase each) {
    double merit = Summary.merit(metric, each.later - each.earlier);
    return Math.abs(merit) < metric.resolution() ? 0 : (int) Math.signum(merit);
  }

  public long count(int sign) {
    return cases.stream().filter(each -> sign(each) == sign).count();
  }
}
