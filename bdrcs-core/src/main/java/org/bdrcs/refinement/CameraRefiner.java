package org.bdrcs.refinement;

import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.method.Observation;
import org.bdrcs.refinement.path.PathSearch;

/**
 * Refines a kernel in linear light, and adds what a camera brings to it: a tone curve and a path.
 * The curve is kept if the kernel has more evidence behind it than in the stored values, since a
 * wrong curve fills the notches of the spectrum.
 *
 * @param gamma the curve's exponent, or 0 to find it
 * @param roll whether the blur may vary over the frame
 */
public record CameraRefiner(KernelRefiner kernels, double gamma, boolean roll)
    implements KernelRefiner {
  /** JPEG files mostly have a curve, so it takes this much evidence to drop it. */
  private static final double IF_COMPRESSED = 0.006;

  private static final double ROUNDING = 1e-4;

  @Override
  public BlurEstimate refine(BlurEstimate estimate) {
    BlurEstimate refined =
        gamma > 0
            ? kernels.refine(estimate.withTone(new ToneCurve(gamma)))
            : inLikelierLight(estimate);
    return roll ? PathSearch.refine(refined.recentred()) : refined;
  }

  private BlurEstimate inLikelierLight(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    BlurEstimate first = kernels.refine(estimate.withTone(observation.likelyTone()));
    if (!observation.mayHaveTone()) {
      return first;
    }
    boolean compressed = observation.analysis().isCompressed();
    ToneCurve other = compressed ? ToneCurve.LINEAR : observation.declaredTone();
    return first.withTone(other).evidence()
            > first.evidence() + (compressed ? IF_COMPRESSED : ROUNDING)
        ? kernels.refine(estimate.withTone(other))
        : first;
  }
}
