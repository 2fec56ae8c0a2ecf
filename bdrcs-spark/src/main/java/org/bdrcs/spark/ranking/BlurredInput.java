package org.bdrcs.spark.ranking;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Tally;
import org.jspecify.annotations.Nullable;

/**
 * The blurred input as a row of tables, from the scores that the methods' points recorded of it.
 */
public final class BlurredInput {
  private static final Setting SETTING =
      new Setting("Blurred input", "identity", "", Map.of(), "auto", null);

  private static final Map<Metric, Metric> RECORDED = recorded(Metric.BUILT_IN);

  private BlurredInput() {}

  /** Empty if no point has succeeded. */
  static Optional<MethodResult> of(List<MethodResult> methods, List<Metric> plugins) {
    Map<Metric, Metric> recorded = new HashMap<>(RECORDED);
    recorded.putAll(recorded(plugins));
    return methods.stream().anyMatch(method -> method.total().done() > 0)
        ? Optional.of(new MethodResult(SETTING, each -> tally(methods, each, recorded)))
        : Optional.empty();
  }

  /** From a method that has every draw of the case, or else from whichever points succeeded. */
  private static @Nullable Tally tally(
      List<MethodResult> methods, Case each, Map<Metric, Metric> recorded) {
    Tally known = null;
    for (int i = 0; i < methods.size() && (known == null || !known.allSucceeded()); i++) {
      known = methods.get(i).result(each);
    }
    if (known == null || !known.allSucceeded()) {
      known = Tally.total(methods.stream().map(method -> method.total(List.of(each))));
    }
    return known.done() == 0
        ? null
        : Tally.of(
            new PointResult(Status.OK, scores(known::mean, recorded), Double.NaN, null, null));
  }

  /**
   * The scores of a point's input. The first release stored only its SNR, but PSNR follows from the
   * gains.
   */
  public static Map<Metric, Double> scores(PointResult result) {
    Map<Metric, Metric> recorded = new HashMap<>(RECORDED);
    recorded.putAll(recorded(result.pluginScores().keySet()));
    return scores(metric -> result.score(metric).orElse(Double.NaN), recorded);
  }

  /** For each score that has one, the score under which its value for the input is recorded. */
  private static Map<Metric, Metric> recorded(Collection<Metric> metrics) {
    return metrics.stream()
        .filter(metric -> metric.ofInput().isPresent())
        .collect(Collectors.toMap(metric -> metric, metric -> metric.ofInput().orElseThrow()));
  }

  private static Map<Metric, Double> scores(
      ToDoubleFunction<Metric> score, Map<Metric, Metric> stored) {
    Map<Metric, Double> scores = new HashMap<>();
    if (!Double.isNaN(score.applyAsDouble(Metric.ISNR))) {
      scores.putAll(Map.of(Metric.ISNR, 0.0, Metric.ISNR_ALIGNED, 0.0));
    }
    scores.put(Metric.PSNR, score.applyAsDouble(Metric.PSNR) - score.applyAsDouble(Metric.ISNR));
    scores.put(
        Metric.PSNR_ALIGNED,
        score.applyAsDouble(Metric.PSNR_ALIGNED) - score.applyAsDouble(Metric.ISNR_ALIGNED));
    stored.forEach(
        (metric, ofInput) ->
            scores.merge(
                metric,
                score.applyAsDouble(ofInput),
                (derived, recorded) -> recorded.isNaN() ? derived : recorded));
    scores.values().removeIf(value -> value.isNaN());
    return scores;
  }
}
