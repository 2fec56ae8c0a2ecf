package org.bdrcs.pipeline;

import java.util.function.UnaryOperator;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.base.Cancellation;
import org.bdrcs.confidence.Confidence;
import org.bdrcs.deconvolution.Deconvolver;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.KernelEstimator;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Verdict;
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

  /** Runs every stage but the last, which it prepares. */
  public InverseFilter prepare(Observation observation, Observer observer) {
    Cancellation.check();
    ImageAnalysis analysis = observation.analysis();
    if (analysis.scene().size().shorterSide() < LEAST_SIDE
        || !(analysis.statistics().contrast() > ROUNDING * Math.abs(analysis.scene().mean()))) {
      return InverseFilter.none(Verdict.UNTRUSTED);
    }
    BlurEstimate estimate = refiner.refine(estimator.estimate(observation, observer)).recentred();
    Verdict verdict = confidence.assess(estimate);
    if (verdict.leavesImageUnchanged()) {
      return InverseFilter.none(verdict);
    }
    return new InverseFilter(
        estimate.kernel(),
        verdict,
        tempered(deconvolver.prepare(estimate), verdict),
        tempered(deconvolver.prepareForChroma(estimate), verdict));
  }

  /** A mild correction goes half way. */
  private static UnaryOperator<Plane> tempered(UnaryOperator<Plane> filter, Verdict verdict) {
    if (verdict != Verdict.MILD) {
      return filter;
    }
    return plane -> {
      Plane full = filter.apply(plane);
      return Plane.generate(
          plane.size(), (row, col) -> (plane.get(row, col) + full.get(row, col)) / 2);
    };
  }
}
