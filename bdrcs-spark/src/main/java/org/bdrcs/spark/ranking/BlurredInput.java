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
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.tuning.Defaults;
import org.bdrcs.spark.tuning.SearchSpace;

/**
 * The blurred input as a row of tables, from the scores that the methods' points recorded of it.
 */
public final class BlurredInput {
  private static final Setting SETTING =
      new Setting("Blurred input", "identity", "", Map.of(), "auto", null);

  private static final Map<Metric, Metric> RECORDED =
      Stream.of(Metric.values())
          .filter(metric -> metric.ofInput().isPresent())
          .collect(Collectors.toMap(metric -> metric, metric -> metric.ofInput().orElseThrow()));

  private BlurredInput() {}

  /** Empty if no point has succeeded. */
  static Optional<MethodResult> of(List<Entry> entries, Metric metric) {
    Map<Case, Map<Metric, Double>> known = new LinkedHashMap<>();
    for (Entry entry : entries) {
      PointResult result = entry.result();
      if (result != null && result.ok()) {
        known
            .computeIfAbsent(entry.point().testCase(), absent -> new EnumMap<>(Metric.class))
            .putAll(scores(result));
      }
    }
    List<Entry> inputs = new ArrayList<>();
    known.forEach(
        (testCase, scores) -> {
          PointResult result = new PointResult(Status.OK, scores, Double.NaN, null, null);
          inputs.add(new Entry(new Point("", testCase, SETTING), List.of(""), false, result));
        });
    Summary summary = Reducer.LOCAL.reduce(inputs);
    CrossValidation none = CrossValidation.byDefault(metric);
    return SearchSpace.of(inputs, summary, none).stream()
        .map(space -> new MethodResult(space, summary, none, new Defaults(Map.of())))
        .findAny();
  }

  /**
   * The scores of a point's input. The first release stored only its SNR, but PSNR follows from the
   * gains.
   */
  public static Map<Metric, Double> scores(PointResult result) {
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
