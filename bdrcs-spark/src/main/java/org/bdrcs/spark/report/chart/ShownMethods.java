package org.bdrcs.spark.report.chart;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.Ranking;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.report.text.Caveats;

/** The methods that a chart of some findings shows, each in its own style. */
final class ShownMethods {
  private static final int MOST_RANKED = 10;
  private static final int MOST_REFERENCES = 3;

  private final List<MethodResult> methods;
  private final Map<MethodResult, Integer> styles;
  private final int planned;

  /**
   * The best of those that have a score on all the ranking's cases.
   *
   * @param styles those given to methods so far, which it adds to
   */
  ShownMethods(Findings findings, Map<MethodResult, Integer> styles) {
    this.styles = styles;
    planned = findings.methods().size();
    Ranking ranking = findings.ranking();
    methods =
        Stream.concat(
                ranking.ranked().stream().limit(MOST_RANKED),
                ranking.references().stream().limit(MOST_REFERENCES))
            .filter(
                method -> !Double.isNaN(whole(method, ranking.cases(), findings.metric()).mean()))
            .toList();
    methods.forEach(method -> styles.putIfAbsent(method, styles.size()));
  }

  List<MethodResult> list() {
    return methods;
  }

  Chart.Series series(MethodResult method, List<Chart.Point> points) {
    return new Chart.Series(Caveats.heading(method), styles.getOrDefault(method, 0), points);
  }

  String leftOut(List<Chart.Series> shown) {
    return shown.size() == planned
        ? ""
        : " Shown are " + shown.size() + " of " + planned + " methods.";
  }

  static String bars(List<Chart.Series> shown) {
    return Chart.hasIntervals(shown) ? " Bars are 95% intervals over scenes." : "";
  }

  static Chart.Point point(double x, Estimate score) {
    return new Chart.Point(x, score.mean(), score.shownMargin());
  }

  /** Its mean is NaN unless the method has a score on every one of the cases. */
  static Estimate whole(MethodResult method, List<Case> cases, Metric metric) {
    Estimate estimate = method.mean(cases, metric);
    return estimate.cases() == cases.size() ? estimate : method.mean(List.of(), metric);
  }
}
