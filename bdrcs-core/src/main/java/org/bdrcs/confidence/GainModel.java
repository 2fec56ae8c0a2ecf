package org.bdrcs.confidence;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.method.Verdict;

/**
 * Answers three questions from an estimate's {@link Features}. One logistic model gives the chance
 * that the image is blurred. A second one weighs what the kernel may gain against what it may lose.
 * A linear one gives the gain g in decibels, as asinh(g / 2) with a normal error.
 *
 * @param blurred the coefficients of the log-odds that the image is blurred
 * @param benefit those of the log of the expected gain over the expected, weighted loss
 * @param gain the linear model's coefficients
 * @param error the standard deviation of the linear model's error
 */
public record GainModel(List<Double> blurred, List<Double> benefit, List<Double> gain, double error)
    implements Confidence {
  /** As {@code ConfidenceStudy} in the benchmarks prints it; see docs/confidence.md. */
  public static final GainModel FITTED =
      new GainModel(
          List.of(
              14.352, -5.356, 0.248, -2.235, -7.292, 0.0, -1.620, 0.385, 0.838, 1.013, -6.706,
              -0.833, 0.673, 3.999, -1.103),
          List.of(
              13.376, -12.458, 2.473, -20.186, -0.681, 0.0, 4.477, -1.571, 1.287, 0.943, -7.010,
              10.131, 1.617, 0.887, -0.673),
          List.of(
              3.259, -1.610, 0.359, 0.979, -0.240, 0.0, 0.039, -0.177, 0.161, 0.150, -0.317, 2.005,
              0.259, 0.395, 0.180),
          0.5);

  /** The gain, in decibels, from which a kernel counts as a help. */
  public static final double HELPFUL = 1;

  /** An image is called sharp only if its chance of being blurred is below this. */
  private static final double SURELY_SHARP = 0.25;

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
    boolean safe = dot(benefit, features) > 0;
    Verdict verdict;
    if (isBlurred < SURELY_SHARP) {
      verdict = Verdict.ALREADY_SHARP;
    } else if (isBlurred < 0.5 || !safe) {
      verdict = Verdict.UNTRUSTED;
    } else {
      verdict = decibels < MOSTLY_GONE ? Verdict.MILD : Verdict.RESTORED;
    }
    return new Assessment(
        verdict,
        OptionalDouble.of(isBlurred * logistic(PROBIT * (expected - compressed(HELPFUL)) / error)),
        caution(decibels),
        List.of(
            // Not by a formatter, whose classes take longer to load than this model takes to run.
            "Its verdict put the chance that the image is blurred at "
                + Math.round(100 * isBlurred)
                + "%, and the kernel's gain, if it is, at "
                + Math.round(10 * decibels) / 10.0
                + " dB. The risk of harm was judged "
                + (safe ? "small enough." : "too large.")));
  }

  private static double dot(List<Double> coefficients, double[] features) {
    return IntStream.range(0, features.length)
        .mapToDouble(i -> coefficients.get(i) * features[i])
        .sum();
  }
}
