package org.bdrcs.spark.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.spark.reduce.Planted.blind;
import static org.bdrcs.spark.reduce.Planted.ok;
import static org.bdrcs.spark.reduce.Planted.testCase;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.report.text.ProtocolFindings;
import org.bdrcs.spark.store.Entry;
import org.jfree.chart.axis.SymbolAxis;
import org.junit.jupiter.api.Test;

/** The values behind the charts. */
class FiguresTest {
  /** Of three scenes that score 0, 1 and 2: Student's t at two degrees of freedom, over √3. */
  private static final double MARGIN = 4.302652729749462 / Math.sqrt(3);

  @Test
  void theSuccessRateIsTheShareOfCasesBelowEachRatio() {
    List<Entry> entries = new ArrayList<>();
    for (double ratio : List.of(0.9, 1.6, 2.0, 40.0)) {
      Map<Metric, Double> scores = Map.of(Metric.ISNR, 1.0, Metric.ERROR_RATIO, ratio);
      entries.add(
          Planted.missing(testCase("x" + ratio), blind("a"))
              .withResult(new PointResult(Status.OK, scores, 1, null, null)));
    }
    assertThat(points(figure(entries, "success-rate")))
        .extracting(point -> point.x() + " " + point.y())
        .contains("1.0 25.0", "1.5 25.0", "2.0 50.0", "2.25 75.0", "5.0 75.0");
  }

  @Test
  void aCurveHasIntervalsOverScenesAndSaysSoOnlyThen() {
    List<Entry> entries = new ArrayList<>();
    for (int scene = 0; scene < 3; scene++) {
      entries.add(ok(testCase("x" + scene, 5, 0), blind("a"), scene));
      entries.add(ok(testCase("x" + scene, 9, 0), blind("a"), 2 * scene));
    }
    Figure figure = figure(entries, "isnr-by-length");
    assertThat(points(figure).get(0).margin()).isCloseTo(MARGIN, within(1e-9));
    assertThat(points(figure).get(1).margin()).isCloseTo(2 * MARGIN, within(1e-9));
    assertThat(figure.caption()).contains("95% intervals");
    assertThat(figure(entries.subList(0, 4), "isnr-by-length").caption()).doesNotContain("Bars");
  }

  @Test
  void oneMeanHasOneBarInEveryChart() {
    List<Entry> entries = new ArrayList<>();
    for (int scene = 0; scene < 3; scene++) {
      entries.add(ok(testCase("x" + scene), blind("a"), 5 + scene));
      entries.add(ok(testCase("x" + scene), blind("b"), 0));
    }
    Chart.Point ranked =
        ((Chart.Intervals) figure(entries, "ranking").chart()).rows().get(0).points().get(0);
    assertThat(List.of(ranked, points(figure(entries, "quality-by-time")).get(0)))
        .allSatisfy(point -> assertThat(point.margin()).isCloseTo(MARGIN, within(1e-9)));
  }

  @Test
  void aSettingsBarIsThatOfItsDifferenceFromTheBest() {
    List<Entry> entries = new ArrayList<>();
    for (int scene = 0; scene < 3; scene++) {
      entries.add(ok(testCase("x" + scene), Planted.setting("a", 1, 1), 20 * scene));
      entries.add(ok(testCase("x" + scene), Planted.setting("a", 2, 1), 19 * scene));
    }
    List<Chart.Point> points =
        points(new TuningFigures(findings(entries).tunings().get(0)).figures(1).get(0));
    assertThat(points.get(0).margin()).isZero();
    assertThat(points.get(1).margin()).isCloseTo(MARGIN, within(1e-9));
  }

  @Test
  void mapsShowLambdaAgainstRankLengthAndAngle() {
    List<Entry> entries = new ArrayList<>();
    for (int each = 0; each < 8; each++) {
      int length = 1 + each % 2;
      int angle = each / 2 % 2;
      for (int setting = 0; setting < 4; setting++) {
        int lambda = 1 + setting % 2;
        int rank = 1 + setting / 2;
        // The best lambda is the length, and a wrong one costs twice as much at the second angle.
        double score = rank - 2 * Math.abs(lambda - length) * (1 + angle) * length;
        entries.add(
            ok(testCase("x" + each / 4, length, angle), Planted.setting("a", lambda, rank), score));
      }
    }
    MethodResult method = findings(entries).methods().get(0);
    List<Figure> maps = new ArrayList<>(TuningMaps.ofPairs(method.tunings().get(0)));
    maps.addAll(TuningMaps.againstCases(method));
    assertThat(maps)
        .extracting(Figure::name, map -> ((Chart.HeatMap) map.chart()).values().toString())
        .containsExactly(
            tuple("cross-validation a lambda by rank", "[[-2.0, -0.5], [-1.0, 0.5]]"),
            tuple("cross-validation a lambda by length", "[[0.0, -3.0], [-6.0, 0.0]]"),
            tuple("cross-validation a lambda by angle", "[[-1.0, 0.0], [-2.0, 0.0]]"));
  }

  @Test
  void theScoreIsDrawnAgainstNoise() {
    List<Entry> entries =
        DoubleStream.of(0, 0.01, 0.1)
            .mapToObj(noise -> ok(Planted.noisy("x", noise), blind("a"), 10 - 50 * noise))
            .toList();
    List<Figure> figures = AxisFigures.acrossProtocols(findings(entries), new HashMap<>());
    assertThat(figures).extracting(Figure::name).containsExactly("isnr-by-noise");
    assertThat(points(figures.get(0)))
        .extracting(Chart.Point::x, Chart.Point::y)
        .containsExactly(tuple(0.0, 10.0), tuple(0.01, 9.5), tuple(0.1, 5.0));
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
