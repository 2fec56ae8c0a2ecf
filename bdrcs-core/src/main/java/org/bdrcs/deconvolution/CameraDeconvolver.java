package org.bdrcs.deconvolution;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Observation;

/**
 * {@link RobustRichardsonLucy} at a strength that follows the noise and the estimate's caution. The
 * constants were tuned on simulated cameras, and by eye on real photographs.
 *
 * @param smoothing the user's factor on the noise
 */
public record CameraDeconvolver(double smoothing) implements Deconvolver {
  private static final int STEPS = 36;

  /** JPEG's error is largest at the borders of its blocks, where it is measured. */
  private static final double NOISE_SHARE = 0.6;

  private static final double LEAST_NOISE = 0.002;
  private static final double TYPICAL_NOISE = 0.006;

  // The prior's weight at typical noise and no caution, and the amount that full caution adds.
  private static final double WEIGHT = 2.9e-4;
  private static final double CAUTIOUS_WEIGHT = 5e-4;
  private static final double JITTER = 0.14;
  private static final double CAUTIOUS_JITTER = 0.23;
  private static final double SHADOW = 0.12;
  private static final double CAUTIOUS_SHADOW = 0.25;

  @Override
  public boolean followsPaths() {
    return true;
  }

  @Override
  public UnaryOperator<Plane> prepare(BlurEstimate estimate) {
    UnaryOperator<List<Plane>> filter = prepareForColour(estimate);
    return plane -> filter.apply(List.of(plane)).get(0);
  }

  @Override
  public UnaryOperator<List<Plane>> prepareForColour(BlurEstimate estimate) {
    Observation observation = estimate.observation();

    double white = observation.analysis().statistics().white();
    return channels ->
        restore(
                channels.stream().map(plane -> plane.map(value -> value / white)).toList(),
                estimate)
            .stream()
            .map(plane -> plane.map(value -> white > 1 ? white * value : Math.min(1, value)))
            .map(estimate::aligned)
            .toList();
  }

  /** The channels of an image like the estimate's, restored with this kernel. White is at 1. */
  private List<Plane> restore(List<Plane> channels, BlurEstimate estimate) {
    ImageAnalysis analysis = estimate.observation().analysis();
    double noise =
        smoothing
            * Math.hypot(
                NOISE_SHARE * analysis.noise() / analysis.statistics().white(), LEAST_NOISE);
    double doubt = estimate.caution();
    RobustRichardsonLucy.Caution caution =
        new RobustRichardsonLucy.Caution(
            noise,
            JITTER + CAUTIOUS_JITTER * doubt,
            (WEIGHT + CAUTIOUS_WEIGHT * doubt) * Math.pow(noise / TYPICAL_NOISE, 1.5),
            SHADOW + CAUTIOUS_SHADOW * doubt);
    return new RobustRichardsonLucy(channels, estimate, caution).run(STEPS);
  }
}
