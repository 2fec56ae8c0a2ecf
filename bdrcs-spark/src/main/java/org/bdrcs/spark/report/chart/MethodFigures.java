package org.bdrcs.spark.report.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.chart.Chart.Axis;
import org.bdrcs.spark.report.chart.Chart.Point;
import org.bdrcs.spark.report.chart.Chart.Series;
import org.bdrcs.spark.report.text.Caveats;
import org.bdrcs.spark.report.text.ProtocolFindings;
import org.bdrcs.spark.report.text.Words;

/** The charts that compare methods. All show the ranking's cases, and no mean of a part of them. */
public final class MethodFigures {
  private static final int MOST_HEAT_MAPS = 4;
  private static final int MOST_CELLS_A_SIDE = 12;

  /** Keeps a method that takes no measurable time on a logarithmic axis. */
  private static final double SHORTEST_SECONDS = 1e-3;

  private static final List<Double> RATIOS =
      IntStream.rangeClosed(4, 20).mapToObj(quarters -> quarters / 4.0).toList();

  private final String protocol;
  private final Metric metric;
  private final AxisFigures axes;
  private final List<Case> cases;
  private final List<MethodResult> methods;
  private final ShownMethods shown;
  private final Map<Double, List<Case>> byLength;

  /**
   * The charts of one protocol.
   *
   * @param styles those given to methods so far, which it adds to, so that a method looks the same
   *     under every protocol
   */
  public MethodFigures(ProtocolFindings protocol, Map<MethodResult, Integer> styles) {
    Findings findings = protocol.findings();
    this.protocol = protocol.name();
    metric = findings.metric();
    axes = new AxisFigures(findings, styles);
    cases = findings.ranking().cases();
    shown = new ShownMethods(findings, styles);
    methods = shown.list();
    byLength = CaseAxis.LENGTH.byNumber(cases);
  }

  /** Those for which the run has the data. */
  public List<Figure> all() {
    return Stream.of(successRate(), axes.withinProtocol(), againstTime(), ranking(), heatMaps())
        .flatMap(List::stream)
        .map(figure -> figure.under(protocol))
        .toList();
  }

  /** The cumulative distribution of the error ratio, after Levin et al. (2009). */
  private List<Figure> successRate() {
    List<Series> curves = new ArrayList<>();
    for (MethodResult method : methods) {
      if (!Double.isNaN(mean(method, cases, Metric.ERROR_RATIO))) {
        List<Point> points = new ArrayList<>();
        for (double ratio : RATIOS) {
          long successes = method.below(ratio, cases, Metric.ERROR_RATIO);
          points.add(new Point(ratio, 100.0 * successes / cases.size(), Double.NaN));
        }
        curves.add(shown.series(method, points));
      }
    }
    String caption =
        "The share of the "
            + Words.count(cases.size(), "case")
            + " whose error ratio is below each value. At 1, a method's kernel restores as well as"
            + " the true one."
            + shown.leftOut(curves);
    Chart chart =
        new Chart.Lines(
            Axis.linear("Error ratio"), Axis.linear("Success rate (%)"), curves, List.of());
    return curves.isEmpty()
        ? List.of()
        : List.of(
            new Figure(
                "success-rate-by-error-ratio", "Success rate against error ratio", caption, chart));
  }

  private List<Figure> ranking() {
    List<Series> rows = new ArrayList<>();
    for (MethodResult method : methods) {
      Estimate score = method.mean(cases, metric);
      rows.add(shown.series(method, List.of(ShownMethods.point(rows.size(), score))));
    }
    String caption =
        "Each marker is a method's mean."
            + (Chart.hasIntervals(rows)
                ? " Bars are 95% intervals over scenes. They may overlap where the paired"
                    + " difference is clear, as a hard scene is hard for every method."
                : "")
            + shown.leftOut(rows);
    Chart chart = new Chart.Intervals(Words.axis(metric), rows);
    return rows.size() < 2
        ? List.of()
        : List.of(new Figure("ranking", "Mean " + Words.name(metric), caption, chart));
  }

  private List<Figure> againstTime() {
    List<Series> points = new ArrayList<>();
    for (MethodResult method : methods) {
      double seconds = Math.max(SHORTEST_SECONDS, Tally.total(method.results(cases)).seconds());
      if (!Double.isNaN(seconds)) {
        points.add(
            shown.series(method, List.of(ShownMethods.point(seconds, method.mean(cases, metric)))));
      }
    }
    Chart chart =
        new Chart.Lines(
            Axis.logarithmic("Seconds for a case"),
            Axis.linear(Words.axis(metric)),
            points,
            List.of());
    String caption =
        (metric.higherIsBetter() ? "Up" : "Down")
            + " and to the left is better. Times are on one core, and depend on the machine and its"
            + " load."
            + ShownMethods.bars(points)
            + (points.stream().anyMatch(each -> each.points().get(0).x() == SHORTEST_SECONDS)
                ? " Anything under a millisecond is drawn at 0.001."
                : "")
            + (points.size() < methods.size()
                ? " Results that were made elsewhere have no time."
                : "")
            + shown.leftOut(points);
    return points.isEmpty()
        ? List.of()
        : List.of(new Figure("quality-by-time", "Quality against time", caption, chart));
  }

  private List<Figure> heatMaps() {
    List<Double> lengths = Subsample.of(List.copyOf(byLength.keySet()), MOST_CELLS_A_SIDE);
    Map<Double, List<Case>> byAngle = CaseAxis.ANGLE.byNumber(cases);
    List<Double> angles = Subsample.of(List.copyOf(byAngle.keySet()), MOST_CELLS_A_SIDE);
    List<SortedMap<Double, List<Case>>> cells =
        angles.stream()
            .map(angle -> CaseAxis.LENGTH.byNumber(byAngle.getOrDefault(angle, List.of())))
            .toList();
    // A map needs two angles that each have several lengths.
    if (cells.stream().filter(row -> row.size() > 1).count() < 2) {
      return List.of();
    }
    // A reference or identity would stretch the common scale until nothing showed.
    boolean anyRestorer = methods.stream().anyMatch(MethodFigures::isBlindRestorer);
    List<MethodResult> mapped =
        methods.stream()
            .filter(each -> !anyRestorer || isBlindRestorer(each))
            .limit(MOST_HEAT_MAPS)
            .toList();
    List<List<List<Double>>> maps = new ArrayList<>();
    for (MethodResult method : mapped) {
      maps.add(
          cells.stream()
              .map(row -> lengths.stream().map(length -> isnr(method, row, length)).toList())
              .toList());
    }
    DoubleSummaryStatistics range =
        maps.stream()
            .flatMap(List::stream)
            .flatMap(List::stream)
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean thinned = lengths.size() < byLength.size() || angles.size() < byAngle.size();
    String caption =
        "Each cell is the mean over its cases."
            + (maps.size() > 1 ? " These maps share one scale." : "")
            + (thinned ? " Only some of the lengths and angles are shown." : "");
    List<String> columns = lengths.stream().map(Numbers::plain).toList();
    List<String> rows = angles.stream().map(angle -> Numbers.plain(angle) + "°").toList();
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < maps.size(); i++) {
      Chart chart =
          new Chart.HeatMap(
              AxisFigures.label(CaseAxis.LENGTH),
              columns,
              "Angle",
              rows,
              maps.get(i),
              Words.axis(Metric.ISNR),
              range.getMin(),
              range.getMax());
      String title = "ISNR by length and angle: " + Caveats.heading(mapped.get(i));
      figures.add(
          new Figure(
              "isnr-by-length-and-angle " + mapped.get(i).name(),
              "length-by-angle-" + (i + 1),
              title,
              caption,
              chart));
    }
    return figures;
  }

  private static boolean isBlindRestorer(MethodResult method) {
    return method.blind() && !method.isIdentity();
  }

  private static double isnr(MethodResult method, Map<Double, List<Case>> groups, double key) {
    return mean(method, groups.getOrDefault(key, List.of()), Metric.ISNR);
  }

  private static double mean(MethodResult method, List<Case> cases, Metric metric) {
    return ShownMethods.whole(method, cases, metric).mean();
  }
}
