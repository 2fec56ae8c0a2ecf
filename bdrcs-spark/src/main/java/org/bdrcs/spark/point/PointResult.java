package org.bdrcs.spark.point;

import java.io.Serializable;
import java.util.EnumMap;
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
 */
public record PointResult(
    Status status,
    Map<Metric, Double> scores,
    double seconds,
    @Nullable Verdict verdict,
    @Nullable String message)
    implements Serializable {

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

  public PointResult withoutKernelScores() {
    if (scores.keySet().stream().noneMatch(Metric::needsKernelScores)) {
      return this;
    }
    Map<Metric, Double> rest = new EnumMap<>(scores);
    rest.keySet().removeIf(Metric::needsKernelScores);
    return new PointResult(status, rest, seconds, verdict, message);
  }
}
