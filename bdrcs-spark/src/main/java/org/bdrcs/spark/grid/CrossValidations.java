package org.bdrcs.spark.grid;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bdrcs.base.Spelling;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Node;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.config.Search;
import org.bdrcs.spark.config.SweepConfig;
import org.jspecify.annotations.Nullable;

/** Checks a config's {@code crossValidate} section against the points of its grids. */
final class CrossValidations {
  private CrossValidations() {}

  /**
   * The section with its defaults and its names' spelling settled. Null if there is none, or
   * nothing is left to tune.
   */
  static @Nullable CrossValidation checked(
      SweepConfig config, Reporting reporting, List<PlannedPoint> rows, Consumer<String> warnings) {
    CrossValidation.Request request = config.crossValidate();
    if (request == null) {
      return null;
    }
    List<String> parameters = parameters(request, rows, config.narrowed());
    if (parameters.isEmpty() && !request.parameters().isEmpty()) {
      return null;
    }
    requireSamplesTuned(config, parameters);
    List<Case> cases = rows.stream().map(row -> row.point().testCase()).distinct().toList();
    long scenes = cases.stream().map(Case::scene).distinct().count();
    int folds = Objects.requireNonNullElse(request.folds(), 2);
    if (scenes < folds) {
      throw request
          .at()
          .error(
              "cross-validation needs %s different images or scenes here, and the grid has %s;"
                      .formatted(folds, scenes)
                  + " add images"
                  + (folds > 2 ? " or use fewer folds" : ""));
    }
    request.per().forEach(name -> checkAxis(name, cases, request.at(), warnings));
    Metric ranking =
        Objects.requireNonNullElse(reporting.rankBy(), UsualMetric.of(cases, reporting.scores()));
    return new CrossValidation(
        parameters,
        reporting.resolve(Objects.requireNonNullElse(request.metric(), ranking)),
        request.folds(),
        request.halving(),
        request.per().stream().distinct().toList());
  }

  private static List<String> parameters(
      CrossValidation.Request request, List<PlannedPoint> rows, boolean narrowed) {
    Set<String> known = new TreeSet<>(List.of("kernelSize"));
    rows.forEach(row -> known.addAll(row.point().setting().parameters().keySet()));
    Set<String> parameters = new LinkedHashSet<>();
    for (String typed : request.parameters()) {
      String nearest = known.contains(typed) ? typed : Spelling.nearest(typed, known);
      if (nearest.equalsIgnoreCase(typed)) {
        parameters.add(nearest);
      } else if (!narrowed) {
        throw request
            .at()
            .error(
                "no method here has a parameter '" + typed + "'; did you mean '" + nearest + "'?");
      }
    }
    return List.copyOf(parameters);
  }

  /** Each sample of a parameter that is not tuned would be a method of its own in the tables. */
  private static void requireSamplesTuned(SweepConfig config, List<String> tuned) {
    List<Node> sampled =
        config.grids().stream()
            .flatMap(grid -> grid.methods().stream())
            .map(MethodConfig::search)
            .filter(Objects::nonNull)
            .flatMap(search -> search.ranges().values().stream())
            .map(Search.Range::at)
            .toList();
    for (Node field : sampled) {
      if (!tuned.isEmpty() && tuned.stream().noneMatch(field.key()::equalsIgnoreCase)) {
        throw field.error(
            field.key()
                + " is sampled but not tuned; add it to the parameters of crossValidate, or leave that key out");
      }
    }
  }

  private static void checkAxis(String name, List<Case> cases, Node at, Consumer<String> warnings) {
    Set<CaseAxis> axes = CaseAxis.named(List.of(name));
    if (axes.isEmpty()) {
      List<String> known =
          Stream.of(CaseAxis.values()).flatMap(CaseAxis::names).distinct().toList();
      throw at.error(
          ("per needs something in which cases differ, such as length, kind or blur, and"
                  + " not '%s'; did you mean '%s'?")
              .formatted(name, Spelling.nearest(name, known)));
    }
    if (!name.equals(CrossValidation.PROTOCOL) && CaseAxis.varying(cases, axes).isEmpty()) {
      warnings.accept(
          at.at("all cases have the same " + name + ", so 'per' does not split them by it"));
    }
  }
}
