package org.bdrcs.spark.config;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a config asks of a run's folder. None of it changes a score.
 *
 * @param rankBy null for the report's own choice
 * @param splitBy the labels by which tables are split
 * @param keepImages whether every restored image and kernel is stored
 * @param note what the report is to say of the study, such as whether it is in-sample
 * @param scores the plug-in scores, which are known once the config is planned
 */
public record Reporting(
    @Nullable Metric rankBy,
    List<Split> splitBy,
    boolean keepImages,
    @Nullable String note,
    List<ScoreColumn> scores)
    implements Serializable {
  public static final Reporting DEFAULT = new Reporting(null, List.of(), false, null, List.of());

  public Reporting {
    // Earlier releases stored none.
    scores = Objects.requireNonNullElse(scores, List.of());
    rankBy = rankBy == null ? null : resolve(rankBy, scores);
  }

  public Reporting withScores(List<ScoreColumn> columns) {
    return new Reporting(rankBy, splitBy, keepImages, note, columns);
  }

  /** The score of this one's name, with the hash and the direction that it has in this run. */
  public Metric resolve(Metric named) {
    return resolve(named, scores);
  }

  private static Metric resolve(Metric named, List<ScoreColumn> scores) {
    return scores.stream()
        .filter(score -> score.name().equals(named.column()))
        .map(ScoreColumn::metric)
        .findFirst()
        .orElse(named);
  }

  /** A label of a case. */
  public enum Split {
    /** The kind of scene, such as text or people. */
    KIND,
    /** The name of the kernel. */
    KERNEL
  }
}
