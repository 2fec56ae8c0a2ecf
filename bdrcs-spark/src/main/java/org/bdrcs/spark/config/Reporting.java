package org.bdrcs.spark.config;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a config asks of a run's folder. None of it changes a score.
 *
 * @param rankBy null for the report's own choice
 * @param splitBy the labels by which tables are split
 * @param keepImages whether every restored image and kernel is stored
 * @param note what the report is to say of the study, such as whether it is in-sample
 */
public record Reporting(
    @Nullable Metric rankBy, List<Split> splitBy, boolean keepImages, @Nullable String note)
    implements Serializable {
  public static final Reporting DEFAULT = new Reporting(null, List.of(), false, null);

  /** A label of a case. */
  public enum Split {
    /** The kind of scene, such as text or people. */
    KIND,
    /** The name of the kernel. */
    KERNEL
  }
}
