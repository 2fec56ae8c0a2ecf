package org.bdrcs.spark.ranking;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.GridPoint;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.trial.Status;
import org.bdrcs.spark.trial.TrialResult;
import org.bdrcs.spark.tuning.Defaults;
import org.bdrcs.spark.tuning.SearchSpace;

/**
 * The blurred input as a row of tables, from the scores that the methods' trials recorded of it.
 */
public final class BlurredInput {
  private static final Solver SOLVER =
      new Solver("Blurred input", "identity", "", Map.of(), "auto", null);

  private static final Map<Metric, Metric> RECORDED =
      Stream.of(Metric.values())
          .filter(metric -> metric.ofInput().isPresent())
          .collect(Collectors.toMap(metric -> metric, metric -> metric.ofInput().orElseThrow()));

  private BlurredInput() {}

  /** Empty if no trial has succeeded. */
  static Optional<MethodResult> of(List<Entry> entries, Metric metric) {
    Map<Problem, Map<Metric, Double>> known = new LinkedHashMap<>();
    for (Entry entry : entries) {
      TrialResult result = entry.result();
      if (result != null && result.ok()) {
        known
            .computeIfAbsent(entry.point().problem(), absent -> new EnumMap<>(Metric.class))
            .putAll(scores(result));
      }
    }
    List<Entry> inputs = new ArrayList<>();
    known.forEach(
        (problem, scores) -> {
          TrialResult result = new TrialResult(Status.OK, scores, Double.NaN, null, null);
          inputs.add(new Entry(new GridPoint("", problem, SOLVER), List.of(""), false, result));
        });
    Summary summary = Reducer.LOCAL.reduce(inputs);
    CrossValidation none = CrossValidation.byDefault(metric);
    return SearchSpace.of(inputs, summary, none).stream()
        .map(space -> new MethodResult(space, summary, none, new Defaults(Map.of())))
        .findAny();
  }

  /**
   * The scores of a trial's input. The first release stored only its SNR, but PSNR follows from the
   * gains.
   */
  public static Map<Metric, Double> scores(TrialResult result) {
    ToDoubleFunction<Metric> score = metric -> result.score(metric).orElse(Double.NaN);
    Map<Metric, Double> scores = new EnumMap<>(Map.of(Metric.ISNR, 0.0, Metric.ISNR_ALIGNED, 0.0));
    scores.put(Metric.PSNR, score.applyAsDouble(Metric.PSNR) - score.applyAsDouble(Metric.ISNR));
    scores.put(
        Metric.PSNR_ALIGNED,
        score.applyAsDouble(Metric.PSNR_ALIGNED) - score.applyAsDouble(Metric.ISNR_ALIGNED));
    RECORDED.forEach(
        (metric, stored) -> result.score(stored).ifPresent(value -> scores.put(metric, value)));
    scores.values().removeIf(value -> value.isNaN());
    return scores;
  }
}
