package org.bdrcs.spark.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PValuesTest {
  /**
   * The expected values are those of SciPy's wilcoxon, the second with its continuity correction.
   */
  @Test
  void theSignedRankTestIsExactUnlessThereAreTies() {
    assertThat(PValues.signedRank(new double[] {1.5, -0.2, 2.1, 0.7, 3, -0.9, 1.1, 2.5}))
        .isCloseTo(0.0546875, within(1e-12));
    assertThat(PValues.signedRank(new double[] {1, 1, 2, -2, 3, 3, 4, 0, 5, 6}))
        .isCloseTo(0.027986088969632564, within(1e-12));
  }

  @Test
  void noRanksAreRarerThanThatAllSignsAgree() {
    assertThat(PValues.signedRank(new double[] {1, 1, 1, 1, 1})).isEqualTo(2.0 / 32);
    assertThat(PValues.signedRank(new double[] {0, 0, 0})).isOne();
  }

  @Test
  void holmsCorrectionStepsDownAndKeepsTheOrder() {
    assertThat(PValues.holm(new double[] {0.04, 0.01, 0.03, 0.005}, 4))
        .containsExactly(new double[] {0.06, 0.03, 0.06, 0.02}, within(1e-15));
    assertThat(PValues.holm(new double[] {0.5, 0.01}, 10)).containsExactly(1, 0.1);
  }
}
