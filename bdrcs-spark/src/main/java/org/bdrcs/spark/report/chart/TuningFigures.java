package org.bdrcs.spark.report.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.report.chart.Chart.Axis;
import org.bdrcs.spark.report.chart.Chart.Point;
import org.bdrcs.spark.report.chart.Chart.Series;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Tuning;
import org.bdrcs.spark.tuning.Tuning.Candidate;

/** The curves of one cross-validation: the score along each numeric parameter. */
public record TuningFigures(Tuning tuning) {
  private static final int MOST_CHARTS = 3;
  private static final int MOST_CURVES = 6;
  private static final int MOST_POINTS = 40;

  /** A parameter whose values span this factor gets a logarithmic axis. */
  private static final double WIDE_SPAN = 8;

  /** The number tells this cross-validation's files from the others'. */
  public List<Figure> figures(int number) {
    List<Figure> figures = new ArrayList<>();
    for (String parameter : tuning.parameters()) {
      boolean numeric =
          tuning.candidates().stream().allMatch(each -> !Double.isNaN(position(each, parameter)));
      if (numeric && figures.size() < MOST_CHARTS && tuning.best().score().cases() > 0) {
        String file = "cross-validation-" + number + "-" + (figures.size() + 1);
        figures.add(figure(file, parameter));
      }
    }
    return figures;
  }

  private Figure figure(String file, String parameter) {
    List<String> others = tuning.parameters().stream().filter(p -> !p.equals(parameter)).toList();
    // The choices' own curves come first, and then those with the best settings.
    Map<String, List<Candidate>> curves =
        Stream.concat(Stream.of(tuning.best(), tuning.cheapest()), tuning.candidates().stream())
            .distinct()
            .filter(each -> each.gap().cases() > 0)
            .collect(
                Collectors.groupingBy(
                    each -> Hyperparameters.describe(each.solver(), others),
                    LinkedHashMap::new,
                    Collectors.toList()));
    String order = others.isEmpty() ? "" : others.get(0);
    List<Series> series = new ArrayList<>();
    curves.entrySet().stream()
        .limit(MOST_CURVES)
        .sorted(Comparator.comparingDouble(curve -> position(curve.getValue().get(0), order)))
        .forEach(
            curve ->
                series.add(
                    new Series(
                        curve.getKey(), series.size(), points(curve.getValue(), parameter))));
    List<Double> ticks =
        series.stream()
            .flatMap(each -> each.points().stream().map(Point::x))
            .distinct()
            .sorted()
            .toList();
    boolean wide = ticks.get(0) > 0 && ticks.get(ticks.size() - 1) >= WIDE_SPAN * ticks.get(0);
    List<Chart.Mark> marks =
        List.of(
            mark("best mean", tuning.best(), parameter, false),
            mark("cheapest within 1 SE", tuning.cheapest(), parameter, true));
    Chart chart =
        new Chart.Lines(
            new Axis(symbol(parameter), wide, ticks),
            Axis.linear(Words.axis(tuning.metric())),
            series,
            tuning.folds().isEmpty() ? marks.subList(0, 1) : marks);
    return new Figure(
        "cross-validation " + tuning.name() + " " + parameter,
        file,
        Words.heading(tuning.metric()) + " of " + tuning.name() + " against " + symbol(parameter),
        caption(series, curves.size()),
        chart);
  }

  private String caption(List<Series> shown, int curves) {
    boolean whole = tuning.candidates().stream().allMatch(each -> each.total().allSucceeded());
    return "Each marker is a setting's mean over all scenes."
        + (Chart.hasIntervals(shown)
            ? " Its bar reaches one standard error of its paired difference from the best"
                + " setting to each side."
            : "")
        + (whole
            ? ""
            : " A setting that lacks some is placed by its paired difference from the best.")
        + (curves > MOST_CURVES ? " These are " + MOST_CURVES + " of " + curves + " curves." : "");
  }

  /** Keeps the curve's best setting, which comes first, however the rest are thinned. */
  private List<Point> points(List<Candidate> curve, String parameter) {
    List<Candidate> sorted = new ArrayList<>(curve);
    sorted.sort(Comparator.comparingDouble(each -> position(each, parameter)));
    return Stream.concat(Stream.of(curve.get(0)), Subsample.of(sorted, MOST_POINTS).stream())
        .distinct()
        .map(each -> new Point(position(each, parameter), height(each), each.gap().standardError()))
        .toList();
  }

  private Chart.Mark mark(String name, Candidate candidate, String parameter, boolean square) {
    return new Chart.Mark(name, position(candidate, parameter), height(candidate), square);
  }

  private double height(Candidate candidate) {
    return tuning.best().score().mean() + candidate.gap().mean();
  }

  private static double position(Candidate candidate, String parameter) {
    return Hyperparameters.number(candidate.solver(), parameter);
  }

  private static String symbol(String parameter) {
    return switch (parameter) {
      case "lambda" -> "λ (lambda)";
      case "rank" -> "r (rank)";
      default -> parameter;
    };
  }
}
