package org.bdrcs.confidence;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.method.Verdict;

/**
 * Answers three questions from an estimate's {@link Features}. One logistic model gives the chance
 * that the image is blurred. A second one gives the share of the restoration that is worth its
 * risk. A linear one gives the gain g in decibels, as asinh(g / 2) with a normal error.
 *
 * @param blurred the coefficients of the log-odds that the image is blurred
 * @param share those of the logit of the share
 * @param gain the linear model's coefficients
 * @param error the standard deviation of the linear model's error
 */
public record GainModel(List<Double> blurred, List<Double> share, List<Double> gain, double error)
    implements Confidence {
  /** As {@code ConfidenceStudy} in the benchmarks prints it; see docs/confidence.md. */
  public static final GainModel FITTED =
      new GainModel(
          List.of(
              9.811, -3.032, 1.033, -8.828, -2.500, -0.053, -0.929, 0.291, 1.011, 0.949, -4.303,
              3.571, -0.018, 1.710, -1.153, 0.0),
          List.of(
              11.686, -8.129, 2.118, -16.431, 0.564, 0.846, 2.559, -0.994, 1.412, 1.251, -5.404,
              8.708, 1.329, 0.515, -0.727, 0.0),
          List.of(
              3.019, -1.388, 0.330, 1.479, -0.185, 0.072, 0.003, -0.135, 0.170, 0.206, -0.170,
              1.802, 0.197, 0.425, 0.147, 0.0),
          0.486);

  /** The gain, in decibels, from which a kernel counts as a help. */
  public static final double HELPFUL = 1;

  /** An image is called sharp only if its chance of being blurred is below this. */
  private static final double SURELY_SHARP = 0.25;

  /** A smaller share of a restoration would hardly be seen. */
  private static final double LEAST_SHARE = 0.25;

  /** From this expected gain, half of the squared error is gone. */
  private static final double MOSTLY_GONE = 3;

  /** The expected gain at which caution has fallen by a factor of e. */
  private static final double CAUTION_SCALE = 4;

  /** The logistic function at this multiple of z is within 0.01 of the normal distribution. */
  private static final double PROBIT = 1.702;

  /** The scale on which gains are fitted. It keeps the easy cases from deciding the fit. */
  public static double compressed(double decibels) {
    return Math.log(decibels / 2 + Math.hypot(1, decibels / 2));
  }

  /** The caution for a kernel that is expected to gain this much. */
  public static double caution(double decibels) {
    return Math.exp(-Math.max(0, decibels) / CAUTION_SCALE);
  }

  public static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  @Override
  public Assessment assess(BlurEstimate estimate) {
    return assess(Features.of(estimate));
  }

  /** The assessment of an estimate with these features. */
  public Assessment assess(double[] features) {
    double isBlurred = logistic(dot(blurred, features));
    double expected = dot(gain, features);
    double decibels = 2 * Math.sinh(expected);
    double trusted = logistic(dot(share, features));
    Verdict verdict;
    if (isBlurred < SURELY_SHARP) {
      verdict = Verdict.ALREADY_SHARP;
    } else if (isBlurred < 0.5 || trusted < LEAST_SHARE) {
      verdict = Verdict.UNTRUSTED;
    } else {
      verdict = decibels < MOSTLY_GONE || trusted < 0.5 ? Verdict.MILD : Verdict.RESTORED;
    }
    return new Assessment(
        verdict,
        OptionalDouble.of(isBlurred * logistic(PROBIT * (expected - compressed(HELPFUL)) / error)),
        caution(decibels),
        trusted,
        List.of(
            // Not by a formatter, whose classes take longer to load than this model takes to run.
            "Its verdict put the chance that the image is blurred at "
                + Math.round(100 * isBlurred)
                + "%, and the kernel's gain, if it is, at "
                + Math.round(10 * decibels) / 10.0
                + " dB. The risk of harm allowed "
                + Math.round(100 * trusted)
                + "% of the restoration."));
  }

  private static double dot(List<Double> coefficients, double[] features) {
    return IntStream.range(0, features.length)
        .mapToDouble(i -> coefficients.get(i) * features[i])
        .sum();
  }
}
