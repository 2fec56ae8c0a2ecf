package org.bdrcs.deconvolution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.ImageStatistics;
import org.bdrcs.analysis.SaturatedHighlights;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.Centring;

/**
 * A {@link DctDeconvolution} whose strength follows the noise and the kernel's error, with clipped
 * point lights restored apart.
 *
 * @param smoothing the user's factor on the noise
 */
public record DctDeconvolver(double smoothing) implements Deconvolver {
  /** Turns the leak into the variance that it adds to the noise, for unit contrast. */
  private static final double LEAK_VARIANCE = 50;

  /** Even exact data need a little smoothing, as a share of the range. */
  private static final double LEAST_NOISE = 4e-4;

  private static final double CHROMA_EFFORT = 0.4;
  private static final int HIGHLIGHT_STEPS = 15;

  /** A trail that gathers to less than this lost little to clipping, and is part of the scene. */
  private static final double POINT_LIGHT = 1.5;

  /** A gradient below this share of the noise is flat. */
  private static final double FLAT_SLOPE = 0.2;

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
    Kernel kernel = deconvolution.kernel();
    Boundary boundary = deconvolution.boundary();
    Plane scene = blurred;
    Plane lights = null;
    Optional<SaturatedHighlights> highlights = SaturatedHighlights.in(blurred, boundary);
    if (highlights.isPresent()) {
      // Richardson–Lucy stays positive, so it draws a trail together without dark rings.
      Plane points =
          RichardsonLucy.deconvolve(highlights.get().trails(), kernel, HIGHLIGHT_STEPS, boundary);
      if (Doubles.max(points.samples()) > POINT_LIGHT) {
        scene = highlights.get().scene();
        lights = points;
      }
    }
    Plane restored = Centring.aligned(deconvolution.apply(scene), kernel, boundary);
    if (boundary == Boundary.CIRCULAR) {
      return restored;
    }
    restored = FlatAreas.derung(restored, scene, kernel.size(), FLAT_SLOPE * deconvolution.noise());
    double[] x = restored.samples();
    for (int i = 0; lights != null && i < x.length; i++) {
      x[i] = Math.min(Math.max(1, x[i]), x[i] + lights.samples()[i]);
    }
    // How far above white a clipped highlight went is a guess, and no file could show it.
    double[] y = blurred.samples();
    Arrays.setAll(
        x, i -> y[i] >= deconvolution.clipLevel() ? Math.min(x[i], Math.max(1, y[i])) : x[i]);
    return restored;
  }
}
