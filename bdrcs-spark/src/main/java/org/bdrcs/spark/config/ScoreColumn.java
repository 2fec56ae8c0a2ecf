package org.bdrcs.spark.config;

import java.io.Serializable;
import org.bdrcs.metrics.Protocol;

/**
 * A plug-in score, as a run records it.
 *
 * @param code the hash of what computes it
 * @param reference whether it needs the sharp image
 */
public record ScoreColumn(String name, String code, boolean higherIsBetter, boolean reference)
    implements Serializable {
  public Metric metric() {
    return new Metric(name, code, higherIsBetter);
  }

  /** Whether a case that is scored in this way has it. */
  public boolean appliesTo(Protocol protocol) {
    return !reference || protocol.hasReference();
  }
}
