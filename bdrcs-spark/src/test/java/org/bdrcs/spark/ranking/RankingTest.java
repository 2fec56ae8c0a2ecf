package org.bdrcs.spark.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.spark.reduce.Planted.blind;
import static org.bdrcs.spark.reduce.Planted.ok;
import static org.bdrcs.spark.reduce.Planted.sized;
import static org.bdrcs.spark.reduce.Planted.testCase;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.store.Entry;
import org.junit.jupiter.api.Test;

class RankingTest {
  private static final double FAILS = Double.NaN;

  /** The expected values are those of SciPy's ttest_rel. */
  @Test
  void pairingFindsALeadThatTheSpreadOfImagesHides() {
    Ranking ranking = rank(scores(blind("b"), 4, 8.5, 1.2, 6), scores(blind("a"), 5, 9, 2, 7.5));
    assertThat(names(ranking.ranked())).containsExactly("a", "b");
    MethodResult first = ranking.ranked().get(0);
    Estimate lead = first.minus(ranking.ranked().get(1), ranking.cases(), Metric.ISNR);
    assertThat(lead.pValue()).isCloseTo(0.020242767589853425, within(1e-9));
    assertThat(lead.margin()).isCloseTo(0.6688186835501614, within(1e-8));
    assertThat(first.mean(ranking.cases(), Metric.ISNR).margin()).isGreaterThan(lead.mean());
  }

  @Test
  void failingOnTheHardCaseDoesNotWin() {
    Ranking ranking =
        rank(scores(blind("quitter"), 8, 8, 8, FAILS), scores(blind("steady"), 9, 9, 9, -20));
    assertThat(names(ranking.ranked())).containsExactly("steady", "quitter");
    assertThat(ranking.cases()).hasSize(3);
  }

  @Test
  void aMethodWithFewCasesIsNotRankedAndCostsTheOthersNone() {
    Ranking ranking =
        rank(scores(blind("lucky"), 99, FAILS, FAILS, FAILS), scores(blind("a"), 1, 2, 3, 4));
    assertThat(names(ranking.unranked())).containsExactly("lucky");
    assertThat(ranking.cases()).hasSize(4);
  }

  @Test
  void aNonBlindMethodCompetesOnlyAmongItsKind() {
    List<Entry> oracle = scores(Planted.nonBlind("tv"), 20, 20);
    Ranking mixed = rank(oracle, scores(blind("a"), 1, 2));
    assertThat(names(mixed.ranked())).containsExactly("a");
    assertThat(names(mixed.references())).containsExactly("tv");
    assertThat(names(rank(oracle, scores(Planted.nonBlind("wiener"), 9, 9)).ranked()))
        .containsExactly("tv", "wiener");
  }

  @Test
  void aSweptMethodDoesNotGetItsBestInHindsight() {
    // Each setting is lucky on one image, which gives it a mean of 3.
    List<Entry> swept = new ArrayList<>(scores(Planted.setting("swept", 1, 1), 9, 0, 0));
    swept.addAll(scores(Planted.setting("swept", 2, 1), 0, 9, 0));
    swept.addAll(scores(Planted.setting("swept", 3, 1), 0, 0, 9));
    assertThat(names(rank(swept, scores(blind("plain"), 1, 1, 1)).ranked()))
        .containsExactly("plain", "swept");
  }

  @Test
  void kernelSizesAreSeparateRowsOnlyIfTheyMeet() {
    List<Entry> small = scores(sized("a", "25x25"), 2, 2);
    assertThat(names(rank(small, scores(sized("a", "auto"), 1, 1)).ranked()))
        .containsExactly("a (kernel size 25x25)", "a (kernel size auto)");
    Ranking apart = rank(small, List.of(ok(testCase("other"), sized("a", "51x51"), 1)));
    assertThat(names(apart.ranked())).containsExactly("a");
    assertThat(apart.cases()).hasSize(3);
  }

  private static List<Entry> scores(Setting setting, double... scores) {
    List<Entry> entries = new ArrayList<>();
    for (double score : scores) {
      var testCase = testCase("image " + entries.size());
      entries.add(
          Double.isNaN(score)
              ? Planted.failed(testCase, setting, Status.FAILED, "planted")
              : ok(testCase, setting, score));
    }
    return entries;
  }

  private static Ranking rank(List<Entry> one, List<Entry> other) {
    return Planted.findings(Stream.concat(one.stream(), other.stream()).toList(), null).ranking();
  }

  private static List<String> names(List<MethodResult> methods) {
    return methods.stream().map(MethodResult::name).toList();
  }
}
