package org.bdrcs.spark.report.chart;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.tuning.Hyperparameters;

/** The score against each numeric axis that varies. */
public final class AxisFigures {
  private static final int MOST_VALUES = 60;
  private static final int MOST_CURVES = 10;

  /** An axis gets a chart for each combination of the other conditions, up to this many. */
  private static final int MOST_CHARTS = 8;

  private final Findings findings;
  private final ShownMethods shown;

  AxisFigures(Findings findings, Map<MethodResult, Integer> styles) {
    this.findings = findings;
    shown = new ShownMethods(findings, styles);
  }

  /**
   * Along the axes that tell protocols apart, such as noise, with the rest of the protocol held.
   */
  public static List<Figure> acrossProtocols(Findings findings, Map<MethodResult, Integer> styles) {
    List<Figure> figures = new ArrayList<>();
    for (CaseAxis axis : CaseAxis.varying(findings.cases(), CaseAxis.PROTOCOL)) {
      slices(findings.cases(), axis)
          .forEach(
              (name, cases) ->
                  new AxisFigures(findings.on(cases), styles)
                      .against(axis, findings.metric())
                      .map(figure -> figure.titled(name))
                      .ifPresent(figures::add));
    }
    return figures;
  }

  /**
   * The sets of cases along which an axis varies while the rest of the protocol does not, each
   * named by what tells it from the others.
   */
  static Map<String, List<Case>> slices(List<Case> cases, CaseAxis axis) {
    Map<String, List<Case>> slices = new LinkedHashMap<>();
    if (axis.byNumber(cases).size() > 1) {
      Set<CaseAxis> held = CaseAxis.varying(cases, CaseAxis.PROTOCOL);
      held.remove(axis);
      CaseAxis.split(cases, held)
          .forEach(
              (name, some) -> {
                if (slices.size() < MOST_CHARTS && axis.byNumber(some).size() > 1) {
                  slices.put(name, some);
                }
              });
    }
    return slices;
  }

  /**
   * Along the blur's numbers, the image's size, and the parameters that give a method several rows.
   */
  List<Figure> withinProtocol() {
    List<Figure> figures = new ArrayList<>();
    for (CaseAxis axis : CaseAxis.values()) {
      if (!CaseAxis.PROTOCOL.contains(axis)) {
        against(axis, findings.metric()).ifPresent(figures::add);
      }
    }
    if (!findings.metric().equals(Metric.ISNR)) {
      // The BD-RCS paper's curve, whose file scripts know by name.
      against(CaseAxis.LENGTH, Metric.ISNR).ifPresent(figures::add);
    }
    findings.ranking().all().stream()
        .collect(groupingBy(method -> method.setting().label(), LinkedHashMap::new, toList()))
        .values()
        .forEach(rows -> figures.addAll(againstParameters(rows)));
    return figures;
  }

  static String label(CaseAxis axis) {
    return switch (axis) {
      case LENGTH -> "Blur length (pixels)";
      case ANGLE, ROLL, ANGLE_ERROR -> Words.capitalised(axis.noun()) + " (degrees)";
      case BLUR_SIZE, SIGMA, RADIUS, SIZE, PAD, LENGTH_ERROR, KERNEL_BLUR ->
          Words.capitalised(axis.noun()) + " (pixels)";
      case DEGREES -> "Turn of the camera (degrees)";
      case FOCAL -> "Focal length (longer sides)";
      case JPEG -> "JPEG quality";
      default -> Words.capitalised(axis.noun());
    };
  }

  private Optional<Figure> against(CaseAxis axis, Metric metric) {
    Map<Double, List<Case>> groups = axis.byNumber(findings.ranking().cases());
    if (groups.size() < 2) {
      return Optional.empty();
    }
    List<Double> values = Subsample.of(List.copyOf(groups.keySet()), MOST_VALUES);
    List<Chart.Series> curves = new ArrayList<>();
    for (MethodResult method : shown.list()) {
      List<Chart.Point> points =
          values.stream()
              .map(
                  value ->
                      ShownMethods.point(
                          value,
                          ShownMethods.whole(
                              method, groups.getOrDefault(value, List.of()), metric)))
              .filter(point -> !Double.isNaN(point.y()))
              .toList();
      if (points.size() > 1) {
        curves.add(shown.series(method, points));
      }
    }
    boolean sameScenes =
        groups.values().stream()
                .map(some -> some.stream().map(Case::scene).collect(toSet()))
                .distinct()
                .count()
            == 1;
    String caption =
        "Each marker is the mean over the cases with that value."
            + ShownMethods.bars(curves)
            + (sameScenes ? "" : " The scenes differ along the axis: compare methods, not values.")
            + shown.leftOut(curves);
    Chart.Axis across =
        Chart.Axis.of(label(axis), values, axis == CaseAxis.NOISE || axis == CaseAxis.KERNEL_NOISE);
    String noun = axis == CaseAxis.LENGTH ? "blur length" : axis.noun();
    return figure(metric.column() + "-by-" + axis.noun(), noun, caption, across, metric, curves);
  }

  /** The rows of one label differ in something that is not tuned, such as the kernel size. */
  private List<Figure> againstParameters(List<MethodResult> rows) {
    List<String> fixed =
        Hyperparameters.varying(rows.stream().map(MethodResult::setting).toList()).stream()
            .filter(
                name ->
                    rows.stream()
                        .allMatch(
                            row ->
                                Hyperparameters.levels(Set.copyOf(row.choices().values()), name)
                                        .size()
                                    == 1))
            .filter(
                name ->
                    rows.stream()
                        .flatMap(row -> row.tunings().stream())
                        .noneMatch(tuning -> tuning.parameters().contains(name)))
            .toList();
    String label = rows.get(0).setting().label();
    List<Figure> figures = new ArrayList<>();
    for (String name : fixed) {
      List<String> others = fixed.stream().filter(each -> !each.equals(name)).toList();
      Map<String, List<Chart.Point>> lines = new TreeMap<>(Words.NATURAL_ORDER);
      for (MethodResult row : rows) {
        Chart.Point point =
            ShownMethods.point(
                Hyperparameters.number(row.setting(), name),
                ShownMethods.whole(row, findings.ranking().cases(), findings.metric()));
        if (!Double.isNaN(point.x() + point.y())) {
          lines
              .computeIfAbsent(
                  Hyperparameters.describe(row.setting(), others), absent -> new ArrayList<>())
              .add(point);
        }
      }
      lines.values().removeIf(points -> points.size() < 2);
      List<Chart.Series> curves = new ArrayList<>();
      lines.entrySet().stream()
          .limit(MOST_CURVES)
          .forEach(
              line -> curves.add(new Chart.Series(line.getKey(), curves.size(), line.getValue())));
      if (!curves.isEmpty()) {
        List<Double> values =
            curves.stream().flatMap(each -> each.points().stream()).map(Chart.Point::x).toList();
        String caption =
            "Each marker is a row of the ranking."
                + ShownMethods.bars(curves)
                + (lines.size() > MOST_CURVES
                    ? " These are " + MOST_CURVES + " of " + lines.size() + " curves."
                    : "");
        figure(
                findings.metric().column() + "-by-" + name + " " + label,
                name + " of " + label,
                caption,
                Chart.Axis.of(TuningFigures.symbol(name), values, true),
                findings.metric(),
                curves)
            .ifPresent(figures::add);
      }
    }
    return figures;
  }

  private static Optional<Figure> figure(
      String name,
      String noun,
      String caption,
      Chart.Axis across,
      Metric metric,
      List<Chart.Series> curves) {
    Chart chart = new Chart.Lines(across, Chart.Axis.linear(Words.axis(metric)), curves, List.of());
    return curves.isEmpty()
        ? Optional.empty()
        : Optional.of(new Figure(name, Words.heading(metric) + " against " + noun, caption, chart));
  }
}
