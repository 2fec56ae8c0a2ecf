package org.bdrcs.spark.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.store.Entry;
import org.jspecify.annotations.Nullable;

/**
 * The settings among which one row of the tables chooses.
 *
 * <p>Settings of one label that differ only in tuned parameters share a row. The tuned parameters
 * are those of {@code crossValidate}, or else all of the method's own. Any other difference, such
 * as the kernel size, makes separate rows, unless they never meet on a case.
 *
 * @param blocks usually one
 */
public record SearchSpace(String name, List<Block> blocks) {
  /** Cases on each of which just these settings are planned. */
  public record Block(List<Solver> settings, List<Problem> cases) {}

  /** The search spaces of a run, in the config's order. */
  public static List<SearchSpace> of(
      List<Entry> entries, Summary summary, @Nullable CrossValidation validation) {
    Map<Problem, Integer> order = new HashMap<>();
    Map<String, Set<Solver>> byLabel = new LinkedHashMap<>();
    for (Entry entry : entries) {
      order.putIfAbsent(entry.point().problem().withoutDraw(), order.size());
      Solver solver = entry.point().solver();
      byLabel.computeIfAbsent(solver.label(), absent -> new LinkedHashSet<>()).add(solver);
    }
    return byLabel.values().stream()
        .flatMap(solvers -> rows(List.copyOf(solvers), summary, validation).entrySet().stream())
        .map(row -> new SearchSpace(row.getKey(), blocks(row.getValue(), summary, order)))
        .toList();
  }

  private static Map<String, List<Solver>> rows(
      List<Solver> solvers, Summary summary, @Nullable CrossValidation validation) {
    String label = solvers.get(0).label();
    List<String> fixed =
        Hyperparameters.varying(solvers).stream()
            .filter(name -> !isTuned(name, validation))
            .toList();
    Map<String, List<Solver>> rows = new LinkedHashMap<>();
    for (Solver solver : solvers) {
      String name = label + " (" + Hyperparameters.describe(solver, fixed) + ")";
      rows.computeIfAbsent(name, absent -> new ArrayList<>()).add(solver);
    }
    long apart = rows.values().stream().mapToLong(row -> countCases(row, summary)).sum();
    return apart == countCases(solvers, summary) ? Map.of(label, solvers) : rows;
  }

  private static boolean isTuned(String name, @Nullable CrossValidation validation) {
    return validation == null
        ? Hyperparameters.isParameter(name)
        : validation.parameters().stream().anyMatch(name::equalsIgnoreCase);
  }

  private static long countCases(List<Solver> solvers, Summary summary) {
    return solvers.stream().flatMap(each -> summary.cases(each).stream()).distinct().count();
  }

  private static List<Block> blocks(
      List<Solver> settings, Summary summary, Map<Problem, Integer> order) {
    Map<Problem, List<Solver>> planned = new TreeMap<>(Comparator.comparing(order::get));
    for (Solver setting : settings) {
      for (Problem each : summary.cases(setting)) {
        planned.computeIfAbsent(each, absent -> new ArrayList<>()).add(setting);
      }
    }
    Map<List<Solver>, Block> blocks = new LinkedHashMap<>();
    planned.forEach(
        (each, tried) ->
            blocks
                .computeIfAbsent(tried, absent -> new Block(tried, new ArrayList<>()))
                .cases()
                .add(each));
    return List.copyOf(blocks.values());
  }
}
