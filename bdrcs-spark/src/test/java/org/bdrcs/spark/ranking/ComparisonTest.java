package org.bdrcs.spark.ranking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.report.text.Conclusion;
import org.bdrcs.spark.report.text.ProtocolFindings;
import org.bdrcs.spark.store.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
  private static final int METHODS = 6;

  @ParameterizedTest
  @ValueSource(strings = {"12/8/4/1", "3/2/1/1/1/1/1/1/1/1"})
  void equalMethodsSeldomShowAWinnerOrAnyDifference(String sizes) {
    Random random = new Random(1);
    int studies = 1000;
    int winners = 0;
    int differences = 0;
    int uncorrected = 0;
    for (int study = 0; study < studies; study++) {
      Findings findings = study(Planted.scenes(sizes), 0, random);
      List<Comparison> pairs = Comparison.all(findings);
      winners += headline(findings).contains(" wins ") ? 1 : 0;
      differences += pairs.stream().anyMatch(Comparison::isClear) ? 1 : 0;
      uncorrected += pairs.stream().anyMatch(pair -> pair.gap().pValue() < 0.05) ? 1 : 0;
    }
    System.out.printf(
        "Of %d studies on scenes of %s, %d name a winner, %d a difference, and %d would uncorrected%n",
        studies, sizes, winners, differences, uncorrected);
    assertThat(List.of(winners, differences)).allMatch(count -> count <= 0.06 * studies);
    assertThat(uncorrected).isGreaterThan(studies / 4);
  }

  @Test
  void aMethodThatIsBetterStillWins() {
    Findings findings = study(Planted.scenes("3/2/1/1/1/1/1/1/1/1"), 4, new Random(1));
    assertThat(headline(findings)).startsWith("method 0 wins by");
    // All ten scenes favour it, which has a chance of 2 in 2¹⁰, and there are 15 pairs.
    assertThat(Comparison.withFirst(findings).values())
        .extracting(Comparison::signedRankCorrected)
        .hasSize(METHODS - 1)
        .containsOnly(15 * 2.0 / 1024);
  }

  private static Findings study(List<Case> cases, double leadOfFirst, Random random) {
    List<Entry> entries = new ArrayList<>();
    for (int method = 0; method < METHODS; method++) {
      Setting setting = Planted.blind("method " + method);
      Map<Case, Double> scores = Planted.draw(cases, 0.3, random);
      for (Case each : cases) {
        entries.add(Planted.ok(each, setting, scores.get(each) + (method == 0 ? leadOfFirst : 0)));
      }
    }
    return Planted.findings(entries, null);
  }

  private static String headline(Findings findings) {
    return Conclusion.of(List.of(new ProtocolFindings("", findings)), 0, findings.total())
        .headline();
  }
}
