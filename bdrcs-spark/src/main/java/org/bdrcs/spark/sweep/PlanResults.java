package org.bdrcs.spark.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Trial;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.trial.TrialResult;
import org.bdrcs.spark.tuning.Defaults;
import org.bdrcs.spark.tuning.HalvingSchedule;
import org.jspecify.annotations.Nullable;

/** Knows which of a plan's points have results, and so which are to run next. */
final class PlanResults {
  private final Plan plan;
  private final Map<String, TrialResult> results = new HashMap<>();
  private final Map<String, TrialResult> earlierFailures = new HashMap<>();

  PlanResults(Plan plan, Map<String, TrialResult> stored) {
    this.plan = plan;
    stored.forEach(
        (key, result) -> {
          if (!result.ok()) {
            earlierFailures.put(key, result);
          } else if (!lacksKernelScores(trial(key), result)) {
            results.put(key, result);
          }
        });
  }

  /** A stored success, or whatever this sweep has added. */
  @Nullable TrialResult get(String key) {
    return results.get(key);
  }

  boolean isDone(String key) {
    return results.containsKey(key);
  }

  /** Says whether to store the result: not if a success ran again and failed or scored the same. */
  boolean record(String key, TrialResult result) {
    TrialResult earlier = results.get(key);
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
  List<Trial> next() {
    CrossValidation validation = plan.crossValidate();
    if (validation == null || validation.halving() == null) {
      return plan.trials().values().stream().filter(trial -> !isDone(trial.point().key())).toList();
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
        .map(this::trial)
        .toList();
  }

  /** Every point with its latest result. In a complete sweep, only halving leaves any without. */
  List<Entry> entries(boolean complete) {
    return plan.rows().stream()
        .map(
            row -> {
              String key = row.point().key();
              TrialResult result =
                  results.containsKey(key) ? results.get(key) : earlierFailures.get(key);
              return new Entry(
                  row.point(),
                  row.grids(),
                  complete && result == null,
                  result,
                  trial(key).kernelScores());
            })
        .toList();
  }

  private Trial trial(String key) {
    return Objects.requireNonNull(plan.trials().get(key));
  }

  /** They are no part of a key, so that turning them off computes nothing again. */
  private static boolean lacksKernelScores(Trial trial, TrialResult result) {
    return trial.kernelScores()
        && result.score(Metric.KERNEL_SIMILARITY).isPresent()
        && result.score(Metric.PSNR_KERNEL).isEmpty();
  }
}
