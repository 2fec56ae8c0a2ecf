package org.bdrcs.confidence;

import java.util.Arrays;
import java.util.List;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.kernel.CoarseScore;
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
          "anisotropy",
          "noise",
          "halo",
          "thinness",
          "pattern",
          "evidenceOnPattern",
          "thinnessOnPattern");

  // Ordinary scenes stay below these.
  private static final double ANISOTROPIC = 1.25;
  private static final double PERIODIC = 2.2;

  private static final double STRIPED = 0.75;
  private static final double EVIDENCE_ON_STRIPES = 0.67;

  private Features() {}

  /** In the order of {@link #NAMES}. */
  public static double[] of(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    ImageAnalysis analysis = observation.analysis();
    SpectralLikelihood.Fit fit = estimate.spectralFit();
    CoarseScore score = new CoarseScore(observation.blurred(), observation.boundary());
    Kernel kernel = estimate.kernel().trimmed();
    KernelMoments moments = KernelMoments.of(kernel);
    double[] taps = kernel.taps();
    double roots = Arrays.stream(taps).map(Math::sqrt).sum();
    double squares = Doubles.dot(taps, taps);
    double evidence = Math.tanh(4 * fit.evidenceOver(analysis.likelihood().unblurred()));
    // Near 1 for a wall or a fence, whose period can pass for a kernel.
    double pattern =
        Math.tanh(
            Math.pow(fit.anisotropy() / ANISOTROPIC, 4)
                + Math.pow(analysis.periodicity() / PERIODIC, 4));
    // 0 for a line of one pixel's width, and less for a wider one.
    double thinness = Math.log((1 + moments.length()) * squares);
    return new double[] {
      1,
      Math.tanh(moments.spread() / 4),
      Math.tanh(score.of(Kernel.identity()) - score.of(kernel)),
      evidence,
      EdgeSharpness.abruptness(analysis.scene(), analysis.noiseFloor()),
      Math.tanh(fit.anisotropy()),
      Math.tanh(analysis.noise() / analysis.statistics().contrast()),
      // 0 for equal taps, and large for a peak in a halo.
      Math.log(roots * roots * squares),
      thinness,
      pattern,
      pattern * evidence,
      pattern * thinness
    };
  }

  /** The features as an ordinary scene would give them. */
  static double[] withoutPattern(double[] features) {
    double[] ordinary = features.clone();
    Arrays.fill(ordinary, NAMES.indexOf("pattern"), ordinary.length, 0);
    return ordinary;
  }

  /**
   * Stripes lower the score of a kernel that has absorbed them, so only the spectrum can vouch for
   * it.
   */
  static boolean isUnprovenOnStripes(double[] features) {
    return features[NAMES.indexOf("anisotropy")] > STRIPED
        && features[NAMES.indexOf("evidence")] < EVIDENCE_ON_STRIPES;
  }
}
