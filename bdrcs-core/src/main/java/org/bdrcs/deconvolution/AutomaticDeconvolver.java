package org.bdrcs.deconvolution;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Plane;
import org.bdrcs.image.ToneCurve;

/**
 * A {@link DctDeconvolver} for linear, uncompressed data, on which the model holds and a division
 * in the Fourier domain recovers the most; a {@link CameraDeconvolver} for all else.
 *
 * @param smoothing the user's factor on the noise
 */
public record AutomaticDeconvolver(double smoothing) implements Deconvolver {
  @Override
  public UnaryOperator<Plane> prepare(BlurEstimate estimate) {
    return choose(estimate).prepare(estimate);
  }

  @Override
  public UnaryOperator<List<Plane>> prepareForColour(BlurEstimate estimate) {
    return choose(estimate).prepareForColour(estimate);
  }

  private Deconvolver choose(BlurEstimate estimate) {
    return estimate.tone().equals(ToneCurve.LINEAR)
            && !estimate.observation().analysis().isCompressed()
        ? new DctDeconvolver(smoothing)
        : new CameraDeconvolver(smoothing);
  }
}
