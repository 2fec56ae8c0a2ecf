package org.bdrcs.spark.sweep;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.tuning.Defaults;
import org.bdrcs.spark.tuning.HalvingSchedule;
import org.jspecify.annotations.Nullable;

/** Knows which of a plan's points have results, and so which are to run next. */
final class PlanResults {
  private final Plan plan;
  private final @Nullable PointResult[] results;

  /** The points without a result, with a failure from an earlier sweep, or with a score too few. */
  private final BitSet due = new BitSet();

  private final BitSet started = new BitSet();
  private int changes;

  PlanResults(Plan plan, RunFolder folder) throws IOException {
    this.plan = plan;
    Map<String, PointResult> stored =
        folder.results(Lists.transform(plan.points(), PlannedPoint::key));
    results =
        plan.points().stream()
            .map(planned -> stored.get(planned.key()))
            .toArray(PointResult[]::new);
    for (PlannedPoint planned : plan.points()) {
      PointResult result = get(planned);
      due.set(
          planned.index(),
          result == null
              || !result.ok()
              || lacksKernelScores(planned, result)
              || lacksPluginScores(planned, result));
    }
  }

  /** The latest result, stored or new. */
  @Nullable PointResult get(PlannedPoint planned) {
    return results[planned.index()];
  }

  boolean isDone(PlannedPoint planned) {
    return !due.get(planned.index());
  }

  /** The number of results that were recorded. */
  int changes() {
    return changes;
  }

  /** Says whether to store the result: not if a success ran again and failed or scored the same. */
  boolean record(PlannedPoint planned, PointResult result) {
    PointResult earlier = get(planned);
    boolean same = earlier != null && isDone(planned) && earlier.scores().equals(result.scores());
    due.clear(planned.index());
    if (earlier != null && earlier.ok() && (same || !result.ok())) {
      return false;
    }
    results[planned.index()] = result;
    changes++;
    return true;
  }

  /** The points that can start, each of them once: all that is left, or what halving needs now. */
  List<PlannedPoint> next() {
    IntStream wanted = due.stream();
    CrossValidation validation = plan.crossValidate();
    if (validation != null && validation.halving() != null && !due.isEmpty()) {
      List<Entry> known =
          Lists.transform(
              plan.rows(),
              row -> new Entry(row.point(), row.grids(), false, isDone(row) ? get(row) : null));
      IntStream needed =
          HalvingSchedule.next(validation, new Defaults(plan.defaults()), known)
              .map(row -> plan.rows().get(row).index());
      // An earlier failure is tried again whether or not a search needs it.
      wanted = IntStream.concat(wanted.filter(index -> results[index] != null), needed);
    }
    List<PlannedPoint> points = new ArrayList<>();
    for (int index : wanted.toArray()) {
      if (!started.get(index)) {
        started.set(index);
        points.add(plan.points().get(index));
      }
    }
    return points;
  }

  /**
   * A view of every point with its result. In a complete sweep, only halving leaves any without.
   */
  List<Entry> entries(boolean complete) {
    return Lists.transform(
        plan.rows(),
        row ->
            new Entry(
                row.point(),
                row.grids(),
                complete && get(row) == null,
                get(row),
                row.kernelScores()));
  }

  private boolean lacksPluginScores(PlannedPoint planned, PointResult result) {
    return plan.reporting().scores().stream()
        .filter(score -> score.appliesTo(planned.point().testCase().protocol()))
        .anyMatch(score -> !result.pluginScores().containsKey(score.metric()));
  }

  private boolean lacksKernelScores(PlannedPoint planned, PointResult result) {
    return planned.kernelScores()
        && result.score(Metric.KERNEL_SIMILARITY).isPresent()
        && !plan.keys().kernelScoreCode().equals(result.kernelScoreCode());
  }
}
