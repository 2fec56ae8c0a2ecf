package org.bdrcs.spark.report.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.tuning.Effect;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Surface;
import org.bdrcs.spark.tuning.Tuning;

/** Heat maps of a tuned parameter against another, or against an axis of the cases. */
public final class TuningMaps {
  private static final String LAMBDA = "lambda";
  private static final int MOST_COLUMNS = 8;
  private static final int MOST_ROWS = 12;

  /**
   * More values than fit are put into this many bins, which leaves few cells empty in a search of
   * 64.
   */
  private static final int BINS = 6;

  private TuningMaps() {}

  /** λ × r, and the two parameters that matter most. */
  public static List<Figure> ofPairs(Tuning tuning) {
    List<String> names = tuning.effects().stream().map(Effect::parameter).toList();
    List<String> usual = List.of(LAMBDA, "rank");
    List<Figure> figures = new ArrayList<>();
    if (names.containsAll(usual)) {
      figures.add(pair(tuning, usual.get(0), usual.get(1)));
    }
    if (names.size() > 1 && !usual.containsAll(names.subList(0, 2))) {
      figures.add(pair(tuning, names.get(0), names.get(1)));
    }
    return figures;
  }

  /** λ and the parameter that matters most, each against every numeric axis of a method's cases. */
  public static List<Figure> againstCases(MethodResult method) {
    List<Case> cases = method.tunings().stream().flatMap(each -> each.cases().stream()).toList();
    List<String> parameters =
        method.tunings().stream()
            .flatMap(
                each ->
                    Stream.concat(
                        each.parameters().stream().filter(LAMBDA::equals),
                        each.effects().stream().limit(1).map(Effect::parameter)))
            .distinct()
            .limit(2)
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (CaseAxis axis : CaseAxis.values()) {
      AxisFigures.slices(cases, axis)
          .forEach(
              (name, some) ->
                  parameters.forEach(
                      parameter ->
                          against(method, parameter, axis, some)
                              .map(figure -> figure.titled(name))
                              .ifPresent(figures::add)));
    }
    return figures;
  }

  private static Figure pair(Tuning tuning, String across, String up) {
    Map<Setting, Double> means = tuning.surface().means();
    Metric metric = tuning.metric();
    Bins columns = Bins.of(means.keySet(), across, MOST_COLUMNS);
    Bins rows = Bins.of(means.keySet(), up, MOST_ROWS);
    List<List<Double>> values = new ArrayList<>();
    for (int row = 0; row < rows.names().size(); row++) {
      int wanted = row;
      Map<Setting, Double> inRow = new HashMap<>(means);
      inRow.keySet().removeIf(setting -> rows.indexOf(setting) != wanted);
      values.add(
          columns
              .bestMerits(inRow, metric)
              .map(merit -> Summary.merit(metric, merit))
              .boxed()
              .toList());
    }
    String caption =
        (tuning.effects().size() > 2 || columns.merged() || rows.merged()
                ? "Each cell is the mean of its best setting over "
                : "Each cell is a setting's mean over ")
            + Words.count(tuning.surface().scenes(), "scene")
            + "."
            + Bins.note(columns.merged() || rows.merged());
    String title =
        "%s of %s by %s and %s"
            .formatted(
                Words.heading(metric),
                tuning.name(),
                TuningFigures.symbol(across),
                TuningFigures.symbol(up));
    return new Figure(
            String.join(" ", "cross-validation", tuning.name(), across, "by", up),
            title,
            caption,
            map(columns, TuningFigures.symbol(up), rows.names(), values, Words.axis(metric)))
        .titled(tuning.group());
  }

  private static Optional<Figure> against(
      MethodResult method, String parameter, CaseAxis axis, List<Case> cases) {
    Metric metric = method.tunings().get(0).metric();
    Map<Double, List<Case>> groups = axis.byNumber(cases);
    Map<String, Surface> rows = new LinkedHashMap<>();
    for (double value : Subsample.of(List.copyOf(groups.keySet()), MOST_ROWS)) {
      rows.put(Numbers.plain(value), method.surface(groups.getOrDefault(value, List.of()), metric));
    }
    rows.values().removeIf(row -> row.means().isEmpty());
    Bins columns =
        Bins.of(
            rows.values().stream().flatMap(row -> row.means().keySet().stream()).toList(),
            parameter,
            MOST_COLUMNS);
    if (rows.size() < 2 || columns.names().size() < 2) {
      return Optional.empty();
    }
    List<List<Double>> values = new ArrayList<>();
    for (Surface row : rows.values()) {
      double best =
          row.means().values().stream()
              .mapToDouble(score -> Summary.merit(metric, score))
              .max()
              .orElseThrow();
      values.add(
          columns.bestMerits(row.means(), metric).map(merit -> merit - best).boxed().toList());
    }
    String caption =
        "Each cell is its best setting's gap to the best of its row, so 0 marks the"
            + " value to choose there."
            + Bins.note(columns.merged())
            + (rows.size() < groups.size()
                ? " These are " + rows.size() + " of " + groups.size() + " rows."
                : "");
    String title =
        "%s of %s by %s and %s"
            .formatted(
                Words.heading(metric), method.name(), TuningFigures.symbol(parameter), axis.noun());
    return Optional.of(
        new Figure(
            String.join(" ", "cross-validation", method.name(), parameter, "by", axis.noun()),
            title,
            caption,
            map(
                columns,
                AxisFigures.label(axis),
                List.copyOf(rows.keySet()),
                values,
                "Gap in " + Words.axis(metric))));
  }

  private static Chart map(
      Bins columns, String up, List<String> rows, List<List<Double>> values, String label) {
    DoubleSummaryStatistics range =
        values.stream()
            .flatMap(List::stream)
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Chart.HeatMap(
        TuningFigures.symbol(columns.parameter()),
        columns.names(),
        up,
        rows,
        values,
        label,
        range.getMin(),
        range.getMax());
  }

  /** A parameter's values in order, with neighbours merged if they are too many. */
  private record Bins(String parameter, List<String> names, Map<String, Integer> indices) {
    static Bins of(Collection<Setting> settings, String parameter, int most) {
      List<String> levels = Hyperparameters.levels(settings, parameter);
      Map<String, Double> numbers = new HashMap<>();
      settings.forEach(
          each ->
              numbers.put(
                  Hyperparameters.text(each, parameter), Hyperparameters.number(each, parameter)));
      boolean merged =
          levels.size() > most && numbers.values().stream().noneMatch(each -> each.isNaN());
      int count = merged ? BINS : levels.size();
      Map<String, Integer> indices = new HashMap<>();
      levels.forEach(
          level -> indices.put(level, (int) ((long) indices.size() * count / levels.size())));
      List<String> names = new ArrayList<>();
      for (int bin = 0; bin < count; bin++) {
        String middle = levels.get((int) ((bin + 0.5) * levels.size() / count));
        double number = numbers.getOrDefault(middle, Double.NaN);
        names.add(
            Double.isNaN(number)
                ? middle
                : merged ? "≈" + Axes.brief(number, 2) : Axes.brief(number, 4));
      }
      return new Bins(parameter, names, indices);
    }

    static String note(boolean merged) {
      return merged ? " A ≈ marks neighbouring values that share a cell, by their median." : "";
    }

    boolean merged() {
      return names.size() < indices.size();
    }

    int indexOf(Setting setting) {
      return Objects.requireNonNull(indices.get(Hyperparameters.text(setting, parameter)));
    }

    /** The highest merit in each bin, or NaN. */
    DoubleStream bestMerits(Map<Setting, Double> means, Metric metric) {
      Map<Integer, Double> best = new HashMap<>();
      means.forEach(
          (setting, score) ->
              best.merge(indexOf(setting), Summary.merit(metric, score), Math::max));
      return IntStream.range(0, names.size())
          .mapToDouble(bin -> best.getOrDefault(bin, Double.NaN));
    }
  }
}
