package org.bdrcs.deconvolution;
import org.bdrcs.fft.Doubles;
import org.bdrcs.method.Observation;
import org.bdrcs.analysis.ImageAnalysis;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Plane;
import org.bdrcs.image.ToneCurve;

/**
 * A {@link DctDeconvolver} for linear, uncompressed data without clipped lamps, on which the model holds and a division
 * in the Fourier domain recovers the most; a {@link CameraDeconvolver} for all else.
 *
 * @param smoothing the user's factor on the noise
 */
public record AutomaticDeconvolver(double smoothing) implements Deconvolver {
/** A preview that rises to this multiple of white shows a light that clipping has cut off. */
private static final double LAMP = 2;


  @Override
  public UnaryOperator<Plane> prepare(BlurEstimate estimate) {
    return choose(estimate).prepare(estimate);
  }

  @Override
  public UnaryOperator<List<Plane>> prepareForColour(BlurEstimate estimate) {
    return choose(estimate).prepareForColour(estimate);
  }

  private Deconvolver choose(BlurEstimate estimate) {
    ImageAnalysis analysis = estimate.observation().analysis();
boolean exact = estimate.tone().equals(ToneCurve.LINEAR) && !analysis.isCompressed();
return exact && !hasClippedLamps(estimate) ? new DctDeconvolver(smoothing)
        : new CameraDeconvolver(smoothing); }

private static boolean hasClippedLamps(BlurEstimate estimate) {
Observation observation = estimate.observation();

return Doubles.max(observation.blurred().samples()) >= observation.analysis().statistics().clipLevel() && Doubles.max(estimate.preview().samples()) > LAMP;
}
}
