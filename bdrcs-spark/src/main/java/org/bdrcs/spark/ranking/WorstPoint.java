package org.bdrcs.spark.ranking;

import java.util.Comparator;
import java.util.Optional;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.jspecify.annotations.Nullable;

/** Finds the point on which a method did worst, of which the report shows pictures. */
public final class WorstPoint {
  private WorstPoint() {}

  /** What points are compared by. One without a score is never the worst. */
  public static double score(@Nullable PointResult result) {
    return result == null
        ? Double.POSITIVE_INFINITY
        : result.score(Metric.ISNR_ALIGNED).orElse(Double.POSITIVE_INFINITY);
  }

  /** Among equals, one that has pictures is preferred. */
  public static Optional<Entry> of(MethodResult method, Run run) {
    return method
        .points(run.entries())
        .filter(entry -> entry.point().testCase().protocol().hasReference())
        .min(
            Comparator.comparingDouble((Entry entry) -> score(entry.result()))
                .thenComparing(entry -> !run.hasSamples(entry)));
  }
}
