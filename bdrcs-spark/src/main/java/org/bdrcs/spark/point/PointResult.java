package org.bdrcs.spark.point;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.jspecify.annotations.Nullable;

/**
 * What came of one point.
 *
 * @param scores those that apply, none unless the status is OK; may be infinite, never NaN
 * @param seconds the wall time of the method and its finish, without blurring and scoring; NaN for
 *     a result that was made elsewhere
 * @param verdict what a blind method made of its own estimate
 * @param message why the status is not OK
 * @param platform as {@link Platform} names it; null if an earlier release computed the result
 * @param kernelScoreCode the hash of the code behind its kernel scores, if it has any
 */
public record PointResult(
    Status status,
    Map<Metric, Double> scores,
    double seconds,
    @Nullable Verdict verdict,
    @Nullable String message,
    @Nullable String platform,
    @Nullable String kernelScoreCode)
    implements Serializable {

  public PointResult {
    // A driver may hold millions of these.
    scores = scores instanceof ScoreMap ? scores : new ScoreMap(scores);
    message = shared(message);
    platform = shared(platform);
    kernelScoreCode = shared(kernelScoreCode);
  }

  /** A result that does not say how it was computed. */
  public PointResult(
      Status status,
      Map<Metric, Double> scores,
      double seconds,
      @Nullable Verdict verdict,
      @Nullable String message) {
    this(status, scores, seconds, verdict, message, null, null);
  }

  /** Of two results of one point, the later, unless it would hide a success. */
  public static PointResult latest(PointResult earlier, PointResult later) {
    return earlier.ok() && !later.ok() ? earlier : later;
  }

  public static PointResult failure(Status status, double seconds, String message) {
    return new PointResult(status, Map.of(), seconds, null, message);
  }

  /** Whether any time is claimed. */
  public boolean timed() {
    return !Double.isNaN(seconds);
  }

  public boolean ok() {
    return status == Status.OK;
  }

  public OptionalDouble score(Metric metric) {
    Double score = scores.get(metric);
    return score == null ? OptionalDouble.empty() : OptionalDouble.of(score);
  }

  /** The plug-in scores that were computed, with NaN for one that did not apply. */
  public Map<Metric, Double> pluginScores() {
    return ((ScoreMap) scores).plugins();
  }

  public PointResult withoutKernelScores() {
    if (!scores.containsKey(Metric.PSNR_KERNEL) && !scores.containsKey(Metric.ERROR_RATIO)) {
      return this;
    }
    Map<Metric, Double> rest = new HashMap<>(scores);
    rest.putAll(pluginScores());
    rest.keySet().removeIf(Metric::needsKernelScores);
    return new PointResult(status, rest, seconds, verdict, message, platform, null);
  }

  private static @Nullable String shared(@Nullable String text) {
    return text == null ? null : text.intern();
  }
}
