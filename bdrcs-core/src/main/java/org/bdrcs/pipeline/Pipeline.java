package org.bdrcs.pipeline;

import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.confidence.Confidence;
import org.bdrcs.deconvolution.Deconvolver;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.KernelEstimator;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.refinement.KernelRefiner;

/**
 * A blind method as its stages: analysis, which the {@link Observation} holds, then kernel
 * estimation, kernel refinement, confidence and deconvolution.
 */
public record Pipeline(
    KernelEstimator estimator,
    KernelRefiner refiner,
    Confidence confidence,
    Deconvolver deconvolver) {
  private static final int LEAST_SIDE = 16;

  /** Less contrast than this share of the mean is rounding error. */
  private static final double ROUNDING = 1e-9;

  /** A pipeline that applies its estimator's kernel as it is. */
  public static Pipeline of(KernelEstimator estimator, Deconvolver deconvolver) {
    return new Pipeline(estimator, KernelRefiner.NONE, Confidence.NONE, deconvolver);
  }

  /** Whether an image is large enough, and has contrast enough, to estimate from. */
  static boolean canShowBlur(Observation observation) {
    ImageAnalysis analysis = observation.analysis();
    return observation.blurred().size().shorterSide() >= LEAST_SIDE
        && analysis.statistics().contrast() > ROUNDING * Math.abs(observation.blurred().mean());
  }

  /** Judges an estimate, and prepares the deconvolution. */
  public InverseFilter inverse(BlurEstimate estimate) {
    Assessment assessment = confidence.assess(estimate);
    return assessment.verdict().leavesImageUnchanged()
        ? InverseFilter.none(assessment)
        : InverseFilter.of(estimate, assessment, deconvolver);
  }

  /** Estimates and refines the blur. */
  public BlurEstimate estimate(Observation observation, Observer observer) {
    BlurEstimate found = estimator.estimate(observation, observer);
    observer.stage("estimated", found.kernel());
    BlurEstimate refined = refiner.refine(found).recentred();
    observer.stage("refined", refined.kernel());
    return refined;
  }
}
