package org.bdrcs.spark.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.spark.reduce.Planted.blind;
import static org.bdrcs.spark.reduce.Planted.ok;
import static org.bdrcs.spark.reduce.Planted.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.report.text.ProtocolFindings;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.trial.Status;
import org.bdrcs.spark.trial.TrialResult;
import org.jfree.chart.axis.SymbolAxis;
import org.junit.jupiter.api.Test;

/** The values behind the charts. */
class FiguresTest {
  @Test
  void theSuccessRateIsTheShareOfCasesBelowEachRatio() {
    List<Entry> entries = new ArrayList<>();
    for (double ratio : List.of(0.9, 1.6, 2.0, 40.0)) {
      Map<Metric, Double> scores = Map.of(Metric.ISNR, 1.0, Metric.ERROR_RATIO, ratio);
      entries.add(
          Planted.missing(problem("x" + ratio), blind("a"))
              .withResult(new TrialResult(Status.OK, scores, 1, null, null)));
    }
    assertThat(points(figure(entries, "success-rate")))
        .extracting(point -> point.x() + " " + point.y())
        .contains("1.0 25.0", "1.5 25.0", "2.0 50.0", "2.25 75.0", "5.0 75.0");
  }

  @Test
  void aCurveHasErrorBarsOverScenesAndSaysSoOnlyThen() {
    List<Entry> one =
        List.of(ok(problem("x", 5, 0), blind("a"), 1), ok(problem("x", 9, 0), blind("a"), 2));
    List<Entry> two = new ArrayList<>(one);
    two.addAll(
        List.of(ok(problem("y", 5, 0), blind("a"), 3), ok(problem("y", 9, 0), blind("a"), 6)));
    Figure figure = figure(two, "isnr-by-length");
    assertThat(points(figure).get(0).margin()).isCloseTo(1, within(1e-9));
    assertThat(points(figure).get(1).margin()).isCloseTo(2, within(1e-9));
    assertThat(figure.caption()).contains("standard error");
    assertThat(figure(one, "isnr-by-length").caption()).doesNotContain("standard error");
  }

  @Test
  void aSettingsBarIsThatOfItsDifferenceFromTheBest() {
    List<Entry> entries =
        List.of(
            ok(problem("x"), Planted.setting("a", 1, 1), 10),
                ok(problem("y"), Planted.setting("a", 1, 1), 30),
            ok(problem("x"), Planted.setting("a", 2, 1), 9),
                ok(problem("y"), Planted.setting("a", 2, 1), 27));
    List<Chart.Point> points =
        points(new TuningFigures(findings(entries).tunings().get(0)).figures(1).get(0));
    assertThat(points.get(0).margin()).isZero();
    assertThat(points.get(1).margin()).isCloseTo(1, within(1e-9));
  }

  @Test
  void longNamesOfVariantsStayDistinctOnAnAxis() {
    List<String> names =
        List.of("bdrcs-plus (kernel size 25x25)", "bdrcs-plus (kernel size 35x35)");
    assertThat(((SymbolAxis) Axes.named("", names)).getSymbols())
        .containsExactly("bdrcs-plus (...size 25x25)", "bdrcs-plus (...size 35x35)");
  }

  private static Findings findings(List<Entry> entries) {
    return Findings.of(Planted.run(entries, null), Reducer.LOCAL);
  }

  private static Figure figure(List<Entry> entries, String name) {
    return new MethodFigures(new ProtocolFindings("", findings(entries)), new HashMap<>())
        .all().stream().filter(each -> each.name().startsWith(name)).findAny().orElseThrow();
  }

  private static List<Chart.Point> points(Figure figure) {
    return ((Chart.Lines) figure.chart()).series().get(0).points();
  }
}
