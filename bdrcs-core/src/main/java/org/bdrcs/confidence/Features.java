package org.bdrcs.confidence;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.kernel.CoarseScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;

/**
 * What can be measured of an estimate without the truth, each on a scale that a linear model can
 * use.
 */
public final class Features {
  public static final List<String> NAMES =
      List.of(
          "constant",
          "spread",
          "scoreGain",
          "evidence",
          "abruptness",
          "noise",
          "halo",
          "thinness",
          "detached",
          "areaOnPattern");

  private Features() {}

  /** In the order of {@link #NAMES}. */
  public static double[] of(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    ImageAnalysis analysis = observation.analysis();
    Kernel kernel = estimate.kernel().trimmed();
    KernelMoments moments = KernelMoments.of(kernel);
    double[] taps = kernel.taps();
    double roots = Arrays.stream(taps).map(Math::sqrt).sum();
    double squares = Doubles.dot(taps, taps);
    double percentOfSide =
        100 * Math.sqrt(moments.spread() * moments.width() / observation.blurred().size().area());
    List<Double> costly =
        Parallel.map(
            List.<DoubleSupplier>of(
                () -> EdgeSharpness.abruptness(observation.blurred(), analysis.noiseFloor()),
                estimate::evidence,
                () -> scoreGain(observation, kernel)),
            observation.threads(),
            DoubleSupplier::getAsDouble);
    return new double[] {
      1,
      Math.tanh(moments.spread() / 4),
      Math.tanh(costly.get(2)),
      Math.tanh(4 * costly.get(1)),
      costly.get(0),
      Math.tanh(analysis.noise() / analysis.statistics().contrast()),
      // 0 for equal taps, and large for a peak in a halo.
      Math.log(roots * roots * squares),
      // 0 for a line of one pixel's width, and less for a wider one.
      Math.log((1 + moments.length()) * squares),
      // A camera's path is in one piece.
      KernelShape.detachedMass(kernel),
      // A kernel that covers an area can absorb a wall or a fence, and a line cannot.
      analysis.periodicity() * percentOfSide
    };
  }

  private static double scoreGain(Observation observation, Kernel kernel) {
    CoarseScore score = CoarseScore.of(observation.blurred(), observation.boundary(), 8000);
    return score.of(Kernel.identity()) - score.of(kernel);
  }
}
