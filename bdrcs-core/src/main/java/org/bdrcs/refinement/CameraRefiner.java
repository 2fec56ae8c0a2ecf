package org.bdrcs.refinement;

import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.method.Observation;

/**
 * Refines a kernel in linear light, and adds what a camera brings to it: a tone curve and a roll.
 *
 * @param gamma the curve's exponent, or 0 to find it
 * @param roll whether the blur may vary over the frame
 */
public record CameraRefiner(KernelRefiner kernels, double gamma, boolean roll)
    implements KernelRefiner {
  /** JPEG files mostly have a curve, so it takes this much evidence to drop it. */
  private static final double IF_COMPRESSED = -0.6;

  // The gradients' weight in that evidence. JPEG's own error hides much of the misfit.
  private static final double GRADIENTS_IF_COMPRESSED = 10;
  private static final double GRADIENTS_IF_UNCOMPRESSED = 3;

  @Override
  public BlurEstimate refine(BlurEstimate estimate) {
    BlurEstimate refined =
        gamma > 0
            ? kernels.refine(estimate.withTone(new ToneCurve(gamma)))
            : inLikelierLight(estimate);
    return roll ? RollRefinement.refine(refined.recentred()) : refined;
  }

  private BlurEstimate inLikelierLight(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    if (!observation.mayHaveTone()) {
      return kernels.refine(estimate);
    }
    ToneCurve curve = observation.declaredTone();
    boolean compressed = observation.analysis().isCompressed();
    BlurEstimate first = kernels.refine(estimate.withTone(observation.likelyTone()));
    ToneEvidence evidence = ToneEvidence.of(first, curve);
    boolean curved =
        compressed
            ? evidence.misfit() + GRADIENTS_IF_COMPRESSED * evidence.gradients() > IF_COMPRESSED
            : evidence.misfit() + GRADIENTS_IF_UNCOMPRESSED * evidence.gradients() > 0;
    return curved == compressed
        ? first
        : kernels.refine(estimate.withTone(curved ? curve : ToneCurve.LINEAR));
  }
}
