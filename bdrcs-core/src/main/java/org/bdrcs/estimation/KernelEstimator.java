package org.bdrcs.estimation;

import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;

/** Finds the kernel of a blurred image. Implementations are immutable. */
public interface KernelEstimator {
  BlurEstimate estimate(Observation observation, Observer observer);
}
