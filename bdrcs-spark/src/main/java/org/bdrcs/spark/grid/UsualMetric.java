package org.bdrcs.spark.grid;

import java.util.List;
import java.util.Optional;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.ScoreColumn;

/** Chooses the score that ranks where the config names none. */
public final class UsualMetric {
  private UsualMetric() {}

  /**
   * The images of a pair are seldom in register, and a benchmark's convention has its own headline.
   */
  public static Metric of(List<Case> cases, List<ScoreColumn> scores) {
    Optional<ScoreColumn> plugin = scores.stream().filter(score -> !score.reference()).findFirst();
    if (plugin.isPresent() && !cases.stream().allMatch(each -> each.protocol().hasReference())) {
      return plugin.get().metric();
    }
    if (cases.stream().anyMatch(Case::isJudgedAligned)) {
      return Metric.PSNR_ALIGNED;
    }
    return cases.stream().anyMatch(each -> each.protocol().scoring() != null)
        ? Metric.PSNR
        : Metric.ISNR;
  }
}
