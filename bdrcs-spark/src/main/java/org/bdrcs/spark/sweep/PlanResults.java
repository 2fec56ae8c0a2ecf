package org.bdrcs.spark.sweep;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.tuning.Defaults;
import org.bdrcs.spark.tuning.HalvingSchedule;
import org.jspecify.annotations.Nullable;

/** Knows which of a plan's points have results, and so which are to run next. */
final class PlanResults {
  private final Plan plan;
  private final Map<String, PointResult> results;

  /** The keys of stored results that run again: failures, and successes that lack a score. */
  private final Set<String> due = new HashSet<>();

  /** The keys that halving has given out, and that have not come back. */
  private final Set<String> running = new HashSet<>();

  private boolean started;
  private int changes;

  /** It keeps the map. */
  PlanResults(Plan plan, Map<String, PointResult> stored) {
    this.plan = plan;
    results = stored;
    for (PlannedPoint planned : plan.points()) {
      PointResult result = stored.get(planned.key());
      if (result != null && (!result.ok() || lacksKernelScores(planned, result))) {
        due.add(planned.key());
      }
    }
  }

  /** The latest result, stored or new. */
  @Nullable PointResult get(String key) {
    return results.get(key);
  }

  boolean isDone(String key) {
    return results.containsKey(key) && !due.contains(key);
  }

  /** The number of results that were recorded. */
  int changes() {
    return changes;
  }

  /** Says whether to store the result: not if a success ran again and failed or scored the same. */
  boolean record(String key, PointResult result) {
    running.remove(key);
    boolean wasDue = due.remove(key);
    PointResult earlier = results.get(key);
    if (earlier != null
        && earlier.ok()
        && (!result.ok() || (!wasDue && earlier.scores().equals(result.scores())))) {
      return false;
    }
    results.put(key, result);
    changes++;
    return true;
  }

  /** The points that can start, each of them once: all that is left, or what halving needs now. */
  List<PlannedPoint> next() {
    CrossValidation validation = plan.crossValidate();
    if (validation == null || validation.halving() == null) {
      boolean first = !started;
      started = true;
      return first
          ? plan.points().stream().filter(planned -> !isDone(planned.key())).toList()
          : List.of();
    }
    List<Entry> known =
        plan.rows().stream()
            .map(
                row ->
                    new Entry(
                        row.point(), row.grids(), false, isDone(row.key()) ? get(row.key()) : null))
            .toList();
    Set<String> needed = new HashSet<>(due);
    HalvingSchedule.next(validation, new Defaults(plan.defaults()), known)
        .forEach(entry -> needed.add(entry.point().key()));
    return plan.points().stream()
        .filter(planned -> needed.contains(planned.key()) && running.add(planned.key()))
        .toList();
  }

  /** Every point with its latest result. In a complete sweep, only halving leaves any without. */
  List<Entry> entries(boolean complete) {
    return plan.rows().stream()
        .map(
            row ->
                new Entry(
                    row.point(),
                    row.grids(),
                    complete && get(row.key()) == null,
                    get(row.key()),
                    row.kernelScores()))
        .toList();
  }

  private boolean lacksKernelScores(PlannedPoint planned, PointResult result) {
    return planned.kernelScores()
        && result.score(Metric.KERNEL_SIMILARITY).isPresent()
        && !plan.keys().kernelScoreCode().equals(result.kernelScoreCode());
  }
}
