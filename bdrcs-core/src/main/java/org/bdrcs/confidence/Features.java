package org.bdrcs.confidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.ImageStatistics;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.CoarseScore;
import org.bdrcs.method.Observation;
import org.bdrcs.solver.Gradients;

/**
 * What can be measured of an estimate and its result without the truth, each on a scale that a
 * linear model can use. docs/confidence.md says what each one tells.
 */
public final class Features {
  public static final List<String> NAMES =
      List.of(
          "constant",
          "detail",
          "evidence",
          "scoreGain",
          "lead",
          "peak",
          "halo",
          "elongation",
          "widthOnPattern",
          "areaOnPattern",
          "change",
          "gradientGrowth",
          "overshoot");

  private static final double SCORED_PIXELS = 150_000;

  private Features() {}

  /** In the order of {@link #NAMES}. The small terms keep each logarithm finite. */
  public static double[] of(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    Plane blurred = observation.blurred();
    ImageAnalysis analysis = observation.analysis();
    Kernel kernel = estimate.kernel().trimmed();
    CoarseScore score = CoarseScore.of(blurred, observation.boundary(), SCORED_PIXELS);
    List<Double> scores =
        Parallel.beside(
            estimate::preview,
            observation.threads(),
            () ->
                Stream.of(kernel, Kernel.identity(), estimate.runnerUp()).map(score::of).toList());
    Plane result = estimate.preview();
    ImageStatistics statistics = analysis.statistics();
    KernelMoments moments = KernelMoments.of(kernel);
    double[] taps = kernel.taps();
    double roots = Arrays.stream(taps).map(Math::sqrt).sum();
    double percentOfSide =
        100 * Math.sqrt(moments.spread() * moments.width() / blurred.size().area());
    double periodicity = analysis.periodicity();
    double[] change = result.samples().clone();
    Doubles.addScaled(change, -1, blurred.samples());
    return new double[] {
      1,
      Math.log(statistics.contrast() / statistics.deviation()),
      Math.log(Math.max(0, estimate.evidence()) + 0.005),
      Math.tanh(scores.get(1) - scores.get(0)),
      Math.tanh(4 * (scores.get(2) - scores.get(0))),
      Doubles.max(taps),
      Math.log(roots * roots * Doubles.dot(taps, taps)),
      Math.log((moments.spread() + 0.05) / (moments.width() + 0.05)),
      periodicity * Math.tanh(moments.width() / 2),
      periodicity * percentOfSide,
      Math.log(
          Math.sqrt(Doubles.dot(change, change) / change.length) / statistics.contrast() + 0.01),
      Math.log(meanGradient(result) / meanGradient(blurred)),
      Math.log(statistics.overshoot(result) / statistics.deviation() + 0.001)
    };
  }

  private static double meanGradient(Plane image) {
    return Gradients.squaredLengths(image).map(Math::sqrt).mean();
  }
}
