package org.bdrcs.spark.report.chart;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.report.chart.Chart.Point;
import org.bdrcs.spark.report.chart.Chart.Series;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.tuning.Effect;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Tuning;
import org.bdrcs.spark.tuning.Tuning.Candidate;

/**
 * The charts of one cross-validation: the score along each parameter, the one that matters most
 * first.
 */
public record TuningFigures(Tuning tuning) {
  private static final int MOST_CURVES = 6;
  private static final int MOST_POINTS = 40;
  private static final int MOST_DOTS = 300;
  private static final int MOST_WORDS = 12;

  /** The number tells this cross-validation's files from the others'. */
  public List<Figure> figures(int number) {
    if (tuning.best().score().cases() == 0) {
      return List.of();
    }
    Map<String, Figure> figures = new LinkedHashMap<>();
    // Numeric parameters are numbered first, so that their files keep the names that scripts use.
    for (String parameter :
        tuning.parameters().stream()
            .sorted(Comparator.comparing(each -> !isNumeric(each)))
            .toList()) {
      String file = "cross-validation-" + number + "-" + (figures.size() + 1);
      figures.put(
          parameter, isNumeric(parameter) ? curves(file, parameter) : words(file, parameter));
    }
    return Stream.concat(
            tuning.effects().stream().map(Effect::parameter), tuning.parameters().stream())
        .distinct()
        .map(figures::get)
        .toList();
  }

  private boolean isNumeric(String parameter) {
    return tuning.candidates().stream().allMatch(each -> !Double.isNaN(position(each, parameter)));
  }

  /** The choices come first, and then the best settings. */
  private List<Candidate> scored() {
    return Stream.concat(Stream.of(tuning.best(), tuning.cheapest()), tuning.candidates().stream())
        .distinct()
        .filter(each -> each.gap().cases() > 0)
        .toList();
  }

  private Figure curves(String file, String parameter) {
    List<String> others = tuning.parameters().stream().filter(p -> !p.equals(parameter)).toList();
    List<Candidate> scored = scored();
    Map<String, List<Candidate>> curves =
        scored.stream()
            .collect(
                groupingBy(
                    each -> Hyperparameters.describe(each.setting(), others),
                    LinkedHashMap::new,
                    toList()));
    List<Series> series = new ArrayList<>();
    String note = "";
    if (curves.size() > MOST_CURVES && (others.size() > 1 || 2 * curves.size() > scored.size())) {
      // Too many curves to tell apart, or samples, which lie on none.
      List<Point> dots =
          Stream.concat(scored.stream().limit(2), Subsample.of(scored, MOST_DOTS).stream())
              .distinct()
              .map(each -> new Point(position(each, parameter), height(each), Double.NaN))
              .toList();
      series.add(new Series("any setting", 5, dots, false));
      List<Candidate> throughBest = curves.values().iterator().next();
      if (throughBest.size() > 1) {
        series.add(
            new Series("the other parameters at their best", 1, points(throughBest, parameter)));
      }
      note =
          dots.size() < scored.size()
              ? " These are " + dots.size() + " of " + scored.size() + " settings."
              : "";
    } else {
      String order = others.isEmpty() ? "" : others.get(0);
      curves.entrySet().stream()
          .limit(MOST_CURVES)
          .sorted(Comparator.comparingDouble(curve -> position(curve.getValue().get(0), order)))
          .forEach(
              curve ->
                  series.add(
                      new Series(
                          curve.getKey(), series.size(), points(curve.getValue(), parameter))));
      note =
          curves.size() > MOST_CURVES
              ? " These are " + MOST_CURVES + " of " + curves.size() + " curves."
              : "";
    }
    List<Double> values =
        series.stream().flatMap(each -> each.points().stream().map(Point::x)).toList();
    List<Chart.Mark> marks =
        List.of(
            mark("best mean", tuning.best(), parameter, false),
            mark("cheapest within 1 SE", tuning.cheapest(), parameter, true));
    Chart chart =
        new Chart.Lines(
            Chart.Axis.of(symbol(parameter), values, true),
            Chart.Axis.linear(Words.axis(tuning.metric())),
            series,
            tuning.folds().isEmpty() ? marks.subList(0, 1) : marks);
    return figure(
        file,
        parameter,
        "Each marker is a setting's mean over all scenes." + caption(series) + note,
        chart);
  }

  private Figure words(String file, String parameter) {
    Map<String, Candidate> best = new LinkedHashMap<>();
    tuning.candidates().stream()
        .filter(each -> each.gap().cases() > 0)
        .forEach(each -> best.putIfAbsent(Hyperparameters.text(each.setting(), parameter), each));
    List<Series> rows = new ArrayList<>();
    best.entrySet().stream()
        .limit(MOST_WORDS)
        .forEach(
            each ->
                rows.add(
                    new Series(each.getKey(), 0, List.of(point(rows.size(), each.getValue())))));
    String note =
        best.size() > MOST_WORDS
            ? " These are the best " + MOST_WORDS + " of " + best.size() + " values."
            : "";
    return figure(
        file,
        parameter,
        "Each marker is the mean of the best setting with that value." + caption(rows) + note,
        new Chart.Intervals(Words.axis(tuning.metric()), rows));
  }

  private Figure figure(String file, String parameter, String caption, Chart chart) {
    String title =
        Words.heading(tuning.metric()) + " of " + tuning.name() + " against " + symbol(parameter);
    return new Figure(
        "cross-validation " + tuning.title() + " " + parameter,
        file,
        tuning.group().isEmpty() ? title : title + ": " + tuning.group(),
        caption,
        chart);
  }

  private String caption(List<Series> shown) {
    boolean whole = tuning.candidates().stream().allMatch(each -> each.total().allSucceeded());
    return (Chart.hasIntervals(shown)
            ? " Bars are 95% intervals of the paired difference from the best setting."
            : "")
        + (whole
            ? ""
            : " A setting that lacks some scenes is placed by its paired difference from the best.");
  }

  /** Keeps the curve's best setting, which comes first, however the rest are thinned. */
  private List<Point> points(List<Candidate> curve, String parameter) {
    List<Candidate> sorted = new ArrayList<>(curve);
    sorted.sort(Comparator.comparingDouble(each -> position(each, parameter)));
    return Stream.concat(curve.stream().limit(2), Subsample.of(sorted, MOST_POINTS).stream())
        .distinct()
        .map(each -> point(position(each, parameter), each))
        .toList();
  }

  private Point point(double x, Candidate candidate) {
    return new Point(x, height(candidate), candidate.gap().shownMargin());
  }

  private Chart.Mark mark(String name, Candidate candidate, String parameter, boolean square) {
    return new Chart.Mark(name, position(candidate, parameter), height(candidate), square);
  }

  private double height(Candidate candidate) {
    return tuning.best().score().mean() + candidate.gap().mean();
  }

  private static double position(Candidate candidate, String parameter) {
    return Hyperparameters.number(candidate.setting(), parameter);
  }

  static String symbol(String parameter) {
    return switch (parameter) {
      case "lambda" -> "λ (lambda)";
      case "rank" -> "r (rank)";
      default -> parameter;
    };
  }
}
