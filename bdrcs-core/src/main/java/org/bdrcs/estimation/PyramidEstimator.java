package org.bdrcs.estimation;

import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;

/** An estimator that solves each level of one {@link Pyramid} in turn. */
public interface PyramidEstimator extends KernelEstimator {
  Estimate solve(Level level);

  /** The least side of the kernel at the first level. */
  default int coarsestSide() {
    return 3;
  }

  default CoarseToFine levels(Observation observation) {
    return new CoarseToFine(
        Pyramid.of(observation, observation.box(), Math.sqrt(2), coarsestSide()));
  }

  @Override
  default BlurEstimate estimate(Observation observation, Observer observer) {
    return new BlurEstimate(observation, levels(observation).solve(observer, this::solve));
  }
}
