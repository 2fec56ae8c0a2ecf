package org.bdrcs.spark.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bdrcs.spark.grid.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(strings = {"8/8/8/8", "12/8/4/1", "12/1/1/1", "20/2/2/2/2/2/2/2/2/2"})
  void theIntervalCoversTheTruthHoweverUnequalTheScenes(String sizes) {
    List<Case> cases = Planted.scenes(sizes);
    Random random = new Random(1);
    int studies = 4000;
    // Cases of one scene correlate by 0.92, 0.5 and 0.1.
    for (double within : List.of(0.3, 1.0, 3.0)) {
      int covered = 0;
      for (int study = 0; study < studies; study++) {
        Estimate estimate = Estimate.of(cases, Planted.draw(cases, within, random)::get);
        covered += Math.abs(estimate.mean()) <= estimate.shownMargin() ? 1 : 0;
      }
      double share = 100.0 * covered / studies;
      System.out.printf(
          "Scenes of %s, deviation %s within: %.1f%% covered%n", sizes, within, share);
      assertThat(share).isBetween(93.0, 97.0);
    }
  }

  @Test
  void eachSceneCountsOnce() {
    List<Case> cases = Planted.scenes("3/1");
    Estimate estimate = Estimate.of(cases, each -> each.scene().equals("scene 0") ? 8 : 0);
    assertThat(estimate.mean()).isEqualTo(4);
    assertThat(estimate.caseMean()).isEqualTo(6);
  }

  private static Estimate repeated(int times, double... values) {
    Map<Case, Double> sample = new HashMap<>();
    for (int i = 0; i < times * values.length; i++) {
      sample.put(Planted.testCase("image " + i % values.length, i, 0), values[i % values.length]);
    }
    return Estimate.of(sample.keySet(), sample::get);
  }
}
