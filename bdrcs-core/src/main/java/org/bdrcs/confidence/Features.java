package org.bdrcs.confidence;

import java.util.Arrays;
import java.util.List;
import org.bdrcs.analysis.ImageStatistics;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.kernel.CoarseScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;

/**
 * What can be measured of an estimate and its result without the truth, each on a scale that a
 * linear model can use. docs/confidence.md says what each one tells.
 */
public final class Features {
  public static final List<String> NAMES =
      List.of(
          "constant",
          "spread",
          "elongation",
          "peak",
          "halo",
          "roll",
          "widthOnPattern",
          "areaOnPattern",
          "evidence",
          "coarseEvidence",
          "scoreGain",
          "coarseScoreGain",
          "lead",
          "change",
          "overshoot");

  private static final double FINE_PIXELS = 150_000;
  private static final double COARSE_PIXELS = 8000;

  /** A blur that varies over the frame looks uniform once its spread is this many pixels. */
  private static final double COARSE_SPREAD = 2;

  private Features() {}

  /** In the order of {@link #NAMES}. The small terms keep each logarithm finite. */
  public static double[] of(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    Plane blurred = observation.blurred();

    Kernel kernel = estimate.kernel().trimmed();
    List<Kernel> rivals = List.of(kernel, Kernel.identity(), estimate.runnerUp());
    double[] fine =
        Parallel.beside(
            estimate::preview,
            observation.threads(),
            () -> scores(observation, FINE_PIXELS, rivals));
    double[] coarse = scores(observation, COARSE_PIXELS, rivals.subList(0, 2));
    Plane result = estimate.preview();
    ImageStatistics statistics = observation.analysis().statistics();
    KernelMoments moments = KernelMoments.of(kernel);
    double[] taps = kernel.taps();
    double roots = Arrays.stream(taps).map(Math::sqrt).sum();
    double percentOfSide =
        100 * Math.sqrt(moments.spread() * moments.width() / blurred.size().area());
    double periodicity = observation.analysis().periodicity();
    double[] change = result.samples().clone();
    Doubles.addScaled(change, -1, blurred.samples());
    return new double[] {
      1,
      Math.tanh(moments.spread() / 4),
      Math.log((moments.spread() + 0.05) / (moments.width() + 0.05)),
      Doubles.max(taps),
      Math.log(roots * roots * Doubles.dot(taps, taps)),
      Math.tanh(estimate.roll().angle(estimate.kernel()) * blurred.size().longerSide() / 8),
      periodicity * Math.tanh(moments.width() / 2),
      periodicity * percentOfSide,
      Math.log(Math.max(0, estimate.evidence()) + 0.005),
      Math.log(Math.max(0, reduced(estimate, COARSE_SPREAD / moments.spread()).evidence()) + 0.005),
      Math.tanh(fine[1] - fine[0]),
      Math.tanh(coarse[1] - coarse[0]),
      Math.tanh(4 * (fine[2] - fine[0])),
      Math.log(Doubles.norm(change) / Math.sqrt(change.length) / statistics.contrast() + 0.01),
      Math.log(statistics.overshoot(result) / statistics.deviation() + 0.001)
    };
  }

  private static double[] scores(Observation observation, double pixels, List<Kernel> kernels) {
    CoarseScore score = CoarseScore.of(observation.blurred(), observation.boundary(), pixels);
    return kernels.stream().mapToDouble(score::of).toArray();
  }

  private static BlurEstimate reduced(BlurEstimate estimate, double factor) {
    if (factor >= 1) {
      return estimate;
    }
    Plane blurred = estimate.observation().blurred();
    Plane small = Resampler.BILINEAR.resize(blurred, blurred.size().scaled(factor));
    return new BlurEstimate(
            Observation.withEstimatedBox(small, Boundary.OPEN),
            Estimate.of(KernelShape.reduced(estimate.kernel(), factor)))
        .withTone(estimate.tone());
  }
}
