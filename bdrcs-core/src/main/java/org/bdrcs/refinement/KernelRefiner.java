package org.bdrcs.refinement;

import org.bdrcs.estimation.BlurEstimate;

/** Improves an estimated kernel. Implementations are immutable. */
public interface KernelRefiner {
  /** Keeps the estimator's kernel. */
  KernelRefiner NONE = estimate -> estimate;

  BlurEstimate refine(BlurEstimate estimate);
}
