package org.bdrcs.deconvolution;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.ImageStatistics;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.Centring;

/**
 * A {@link DctDeconvolution} whose strength follows the noise and the kernel's error.
 *
 * @param smoothing the user's factor on the noise
 */
public record DctDeconvolver(double smoothing) implements Deconvolver {
  /** Turns the leak into the variance that it adds to the noise, for unit contrast. */
  private static final double LEAK_VARIANCE = 45;

  /** Even exact data need a little smoothing, as a share of the range. */
  private static final double LEAST_NOISE = 4e-4;

  private static final double CHROMA_EFFORT = 0.4;

  @Override
  public UnaryOperator<Plane> prepare(BlurEstimate estimate) {
    return prepare(estimate, 1);
  }

  @Override
  public UnaryOperator<List<Plane>> prepareForColour(BlurEstimate estimate) {
    return OpponentColours.filter(prepare(estimate), prepare(estimate, CHROMA_EFFORT));
  }

  private UnaryOperator<Plane> prepare(BlurEstimate estimate, double effort) {
    ImageAnalysis analysis = estimate.observation().analysis();
    ImageStatistics statistics = analysis.statistics();
    double variance =
        Math.pow(analysis.noise(), 2)
            + Math.pow(LEAST_NOISE * statistics.range(), 2)
            + LEAK_VARIANCE
                * estimate.spectralFit().leak()
                * Math.pow(statistics.busyContrast(), 2);
    DctDeconvolution deconvolution =
        new DctDeconvolution(
            estimate.kernel().trimmed(),
            estimate.observation().boundary(),
            smoothing * Math.sqrt(variance) * Math.max(1, 2 * estimate.caution()),
            statistics.range(),
            statistics.clipLevel(),
            effort);
    return plane -> restore(plane, deconvolution);
  }

  private static Plane restore(Plane blurred, DctDeconvolution deconvolution) {
    Plane restored =
        Centring.aligned(
            deconvolution.apply(blurred), deconvolution.kernel(), deconvolution.boundary());
    double[] x = restored.samples();
    // How far above white a clipped highlight went is a guess, and no file could show it.
    double[] y = blurred.samples();
    Arrays.setAll(
        x, i -> y[i] >= deconvolution.clipLevel() ? Math.min(x[i], Math.max(1, y[i])) : x[i]);
    return restored;
  }
}
