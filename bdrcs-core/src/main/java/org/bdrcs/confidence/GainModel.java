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
              11.612, -4.940, 1.290, -6.577, -3.446, -0.500, -1.403, 0.367, 1.248, 0.918, -4.998,
              4.260, -0.208, 2.505, -1.107, -0.461),
          List.of(
              7.447, -0.602, 0.605, 3.080, -2.278, -1.166, -2.430, -1.466, 1.301, 1.357, -1.913,
              11.991, -0.266, 1.312, -0.598, -1.097),
          List.of(
              2.095, -0.428, 0.195, 2.160, -0.218, -0.000, -0.023, -0.157, 0.233, 0.162, -0.134,
              1.559, 0.270, 0.464, 0.022, 0.036),
          0.505);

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
        OptionalDouble.of(
            isBlurred * logistic(PROBIT * (expected - compressed(gainThatHelps(trusted))) / error)),
        caution(decibels),
        trusted,
        List.of(
            // No formatter is used, as its classes take longer to load than this model takes to
            // run.
            "Its verdict put the chance that the image is blurred at "
                + Math.round(100 * isBlurred)
                + "%, and the kernel's gain, if it is, at "
                + Math.round(10 * decibels) / 10.0
                + " dB. The risk of harm allowed "
                + Math.round(100 * trusted)
                + "% of the restoration."));
  }

  /**
   * What a restoration must gain for this share a of it to be {@link #HELPFUL}. If its error is
   * orthogonal to its change, the mix removes a (2 − a) of the squared error that the whole
   * removes.
   */
  static double gainThatHelps(double share) {
    double removed = (1 - Math.pow(10, -HELPFUL / 10)) / (share * (2 - share));
    return -10 * Math.log10(Math.max(0, 1 - removed));
  }

  private static double dot(List<Double> coefficients, double[] features) {
    return IntStream.range(0, features.length)
        .mapToDouble(i -> coefficients.get(i) * features[i])
        .sum();
  }
}
