package org.bdrcs.spark.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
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
  private final Map<String, PointResult> results = new HashMap<>();
  private final Map<String, PointResult> earlierFailures = new HashMap<>();

  PlanResults(Plan plan, Map<String, PointResult> stored) {
    this.plan = plan;
    stored.forEach(
        (key, result) -> {
          if (!result.ok()) {
            earlierFailures.put(key, result);
          } else if (!lacksKernelScores(planned(key), result)) {
            results.put(key, result);
          }
        });
  }

  /** A stored success, or whatever this sweep has added. */
  @Nullable PointResult get(String key) {
    return results.get(key);
  }

  boolean isDone(String key) {
    return results.containsKey(key);
  }

  /** Says whether to store the result: not if a success ran again and failed or scored the same. */
  boolean record(String key, PointResult result) {
    PointResult earlier = results.get(key);
    if (earlier != null
        && earlier.ok()
        && (!result.ok() || earlier.scores().equals(result.scores()))) {
      return false;
    }
    results.put(key, result);
    earlierFailures.remove(key);
    return true;
  }

  /** All that is left, or the next rung of successive halving. Empty when the sweep is complete. */
  List<PlannedPoint> next() {
    CrossValidation validation = plan.crossValidate();
    if (validation == null || validation.halving() == null) {
      return plan.points().values().stream()
          .filter(planned -> !isDone(planned.point().key()))
          .toList();
    }
    List<Entry> known =
        plan.rows().stream()
            .map(row -> new Entry(row.point(), row.grids(), false, results.get(row.point().key())))
            .toList();
    return Stream.concat(
            earlierFailures.keySet().stream(),
            HalvingSchedule.next(validation, new Defaults(plan.defaults()), known).stream()
                .map(entry -> entry.point().key()))
        .distinct()
        .map(this::planned)
        .toList();
  }

  /** Every point with its latest result. In a complete sweep, only halving leaves any without. */
  List<Entry> entries(boolean complete) {
    return plan.rows().stream()
        .map(
            row -> {
              String key = row.point().key();
              PointResult result =
                  results.containsKey(key) ? results.get(key) : earlierFailures.get(key);
              return new Entry(
                  row.point(),
                  row.grids(),
                  complete && result == null,
                  result,
                  planned(key).kernelScores());
            })
        .toList();
  }

  private PlannedPoint planned(String key) {
    return Objects.requireNonNull(plan.points().get(key));
  }

  /** They are no part of a key, so that turning them off computes nothing again. */
  private static boolean lacksKernelScores(PlannedPoint planned, PointResult result) {
    return planned.kernelScores()
        && result.score(Metric.KERNEL_SIMILARITY).isPresent()
        && result.score(Metric.PSNR_KERNEL).isEmpty();
  }
}
