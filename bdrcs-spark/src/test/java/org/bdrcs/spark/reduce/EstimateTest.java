package org.bdrcs.spark.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.bdrcs.spark.grid.Problem;
import org.junit.jupiter.api.Test;

class EstimateTest {
  /** The expected values are SciPy's: sem, t.ppf and ttest_1samp. */
  @Test
  void oneCaseAnImageGivesStudentsInterval() {
    Estimate estimate = repeated(1, 1, 2, 4, 7);
    assertThat(estimate.mean()).isEqualTo(3.5);
    assertThat(estimate.standardError()).isCloseTo(1.3228756555322954, within(1e-12));
    assertThat(estimate.margin()).isCloseTo(4.20998074229925, within(1e-8));
    assertThat(estimate.pValue()).isCloseTo(0.0772742899875456, within(1e-10));
    assertThat(estimate.differsFromZero()).isFalse();
  }

  @Test
  void moreCasesOfTheSameImagesDoNotNarrowTheInterval() {
    assertThat(repeated(50, 1, 2, 4, 7).margin())
        .isCloseTo(repeated(1, 1, 2, 4, 7).margin(), within(1e-9));
  }

  @Test
  void oneImageGivesNoIntervalAndNoSignificance() {
    Estimate estimate = repeated(9, 5);
    assertThat(estimate.mean()).isEqualTo(5);
    assertThat(estimate.margin()).isNaN();
    assertThat(estimate.pValue()).isNaN();
    assertThat(estimate.differsFromZero()).isFalse();
  }

  @Test
  void theIntervalCoversTheTruthWhenImagesHaveUnequalCases() {
    Random random = new Random(1);
    int covered = 0;
    for (int trial = 0; trial < 1000; trial++) {
      Map<Problem, Double> sample = new HashMap<>();
      for (int image = 0; image < 12; image++) {
        double difficulty = random.nextGaussian();
        for (int blur = 0; blur < 4 + image % 3; blur++) {
          sample.put(
              Planted.problem("image " + image, blur, 0), difficulty + 0.3 * random.nextGaussian());
        }
      }
      covered += Estimate.of(sample.keySet(), sample::get).differsFromZero() ? 0 : 1;
    }
    assertThat(covered).isBetween(925, 970);
  }

  private static Estimate repeated(int times, double... values) {
    Map<Problem, Double> sample = new HashMap<>();
    for (int i = 0; i < times * values.length; i++) {
      sample.put(Planted.problem("image " + i % values.length, i, 0), values[i % values.length]);
    }
    return Estimate.of(sample.keySet(), sample::get);
  }
}
