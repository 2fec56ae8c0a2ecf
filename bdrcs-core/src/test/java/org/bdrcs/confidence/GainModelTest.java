package org.bdrcs.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.method.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GainModelTest {
  /** The features are the log-odds of blur, the compressed gain, and the share's logit. */
  private static final GainModel MODEL = new GainModel(unit(0), unit(2), unit(1), 0.5);

  @ParameterizedTest
  @CsvSource({
    "-3,6,1,ALREADY_SHARP",
    "-0.5,6,1,UNTRUSTED",
    "1,6,-1.2,UNTRUSTED",
    "1,6,-1,MILD",
    "1,2,1,MILD",
    "1,4,1,RESTORED"
  })
  void blurAndHarmAndGainAreThreeQuestions(
      double logOdds, double decibels, double share, Verdict verdict) {
    assertThat(MODEL.assess(features(logOdds, GainModel.compressed(decibels), share)).verdict())
        .isEqualTo(verdict);
  }

  @Test
  void confidenceIsTheNormalChanceOfOneDecibelAndCautionFallsWithIt() {
    double edge = GainModel.compressed(1);
    Assessment even = MODEL.assess(features(30, edge, 30));
    Assessment oneDeviation = MODEL.assess(features(30, edge + 0.5, 30));
    assertThat(even.confidence().orElseThrow()).isCloseTo(0.5, within(1e-9));
    assertThat(oneDeviation.confidence().orElseThrow()).isCloseTo(0.8413, within(0.01));
    assertThat(oneDeviation.caution()).isLessThan(even.caution());
  }

  @Test
  void halfOfARestorationHelpsOnlyIfTheWholeGainsMore() {
    // The truth is at the origin, and the input at (error, change), so its squared error is 1.
    double error = Math.pow(10, -GainModel.gainThatHelps(0.5) / 20);
    double change = Math.sqrt(1 - error * error);
    assertThat(-20 * Math.log10(Math.hypot(error, change / 2))).isCloseTo(1, within(1e-9));
    // A tenth of even a perfect restoration gains under a decibel.
    assertThat(MODEL.assess(features(30, 30, Math.log(1.0 / 9))).confidence()).hasValue(0);
  }

  private static List<Double> unit(int index) {
    return IntStream.range(0, Features.NAMES.size()).mapToObj(i -> i == index ? 1.0 : 0.0).toList();
  }

  private static double[] features(double... first) {
    return Arrays.copyOf(first, Features.NAMES.size());
  }
}
