package org.bdrcs.deconvolution;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Plane;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.method.Observation;

/**
 * A {@link DctDeconvolver} for one kernel in linear, uncompressed data without saturated
 * highlights, on which the model holds and a division in the Fourier domain recovers the most; a
 * {@link CameraDeconvolver} for all else.
 *
 * @param smoothing the user's factor on the noise
 */
public record AutomaticDeconvolver(double smoothing) implements Deconvolver {
  /** A preview that rises to this multiple of white shows a light that clipping has cut off. */
  private static final double HIGHLIGHT = 2;

  /** The share of its 3×3 mean that a pixel takes at full caution. */
  private static final double SOFTENING = 0.55;

  @Override
  public boolean followsPaths() {
    return true;
  }

  @Override
  public UnaryOperator<Plane> prepare(BlurEstimate estimate) {
    UnaryOperator<Plane> filter = choose(estimate).prepare(estimate);
    return plane -> softened(filter.apply(plane), estimate);
  }

  @Override
  public UnaryOperator<List<Plane>> prepareForColour(BlurEstimate estimate) {
    UnaryOperator<List<Plane>> filter = choose(estimate).prepareForColour(estimate);
    return planes -> filter.apply(planes).stream().map(plane -> softened(plane, estimate)).toList();
  }

  /** The kernel includes the softness of the scene's own edges, which is no fault to undo. */
  private static Plane softened(Plane restored, BlurEstimate estimate) {
    double share = SOFTENING * estimate.caution();
    Plane soft = BoxFilter.mean(restored, 1);
    Doubles.scale(soft.samples(), share);
    Doubles.addScaled(soft.samples(), 1 - share, restored.samples());
    return soft;
  }

  private Deconvolver choose(BlurEstimate estimate) {
    ImageAnalysis analysis = estimate.observation().analysis();
    boolean exact = estimate.tone().equals(ToneCurve.LINEAR) && !analysis.isCompressed();
    return estimate.varying().isEmpty() && exact && !hasClippedLamps(estimate)
        ? new DctDeconvolver(smoothing)
        : new CameraDeconvolver(smoothing);
  }

  private static boolean hasClippedLamps(BlurEstimate estimate) {
    Observation observation = estimate.observation();

    return Doubles.max(observation.blurred().samples())
            >= observation.analysis().statistics().clipLevel()
        && Doubles.max(estimate.preview().samples()) > HIGHLIGHT;
  }
}
