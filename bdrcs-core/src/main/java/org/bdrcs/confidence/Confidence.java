package org.bdrcs.confidence;

import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.method.Verdict;

/** Decides, without the truth, whether a kernel will do good. Implementations are immutable. */
public interface Confidence {
  /** Applies any kernel. */
  Confidence NONE = estimate -> Assessment.of(Verdict.RESTORED);

  Assessment assess(BlurEstimate estimate);
}
