package org.bdrcs.confidence;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.method.Verdict;

/**
 * Answers two questions from an estimate's {@link Features}. A logistic model gives the chance that
 * the image is blurred. A linear one gives the gain g in decibels that the kernel brings if it is,
 * as asinh(g / 2) with a normal error.
 *
 * @param blurred the logistic model's coefficients
 * @param gain the linear model's coefficients
 * @param error the standard deviation of the linear model's error
 */
public record GainModel(List<Double> blurred, List<Double> gain, double error)
    implements Confidence {
  /** As {@code ConfidenceStudy} in the benchmarks prints it; see docs/confidence.md. */
  public static final GainModel FITTED =
      new GainModel(
          List.of(11.857, 3.124, 9.467, 2.960, -30.530, 5.943, 0.501, -0.548, 3.172, -1.012),
          List.of(0.787, 0.692, 2.502, 0.378, 2.148, -1.572, -1.007, 0.274, -0.365, -0.358),
          0.563);

  /** The gain, in decibels, from which a kernel counts as a help. */
  public static final double HELPFUL = 1;

  /** An image is called sharp only if its chance of being blurred is below this. */
  private static final double SURELY_SHARP = 0.1;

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
    Verdict verdict;
    if (isBlurred < SURELY_SHARP) {
      verdict = Verdict.ALREADY_SHARP;
    } else if (isBlurred < 0.5 || decibels <= 0) {
      verdict = Verdict.UNTRUSTED;
    } else {
      verdict = decibels < MOSTLY_GONE ? Verdict.MILD : Verdict.RESTORED;
    }
    return new Assessment(
        verdict,
        OptionalDouble.of(isBlurred * logistic(PROBIT * (expected - compressed(HELPFUL)) / error)),
        Math.exp(-Math.max(0, decibels) / CAUTION_SCALE),
        List.of(
            // Not by a formatter, whose classes take longer to load than this model takes to run.
            "Its verdict put the chance that the image is blurred at "
                + Math.round(100 * isBlurred)
                + "%, and the kernel's gain, if it is, at "
                + Math.round(10 * decibels) / 10.0
                + " dB. It applies a kernel if that chance is at least 50% and that gain is positive."));
  }

  private static double dot(List<Double> coefficients, double[] features) {
    return IntStream.range(0, features.length)
        .mapToDouble(i -> coefficients.get(i) * features[i])
        .sum();
  }
}
