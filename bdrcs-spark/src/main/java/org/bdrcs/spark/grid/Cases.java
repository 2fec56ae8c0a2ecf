package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.LazyLists;
import org.bdrcs.spark.config.Limits;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.Inputs;
import org.bdrcs.spark.dataset.Source;

/** The problems of all of a config's grids, with their files' names settled. */
public final class Cases {

  private final List<Problems> grids = new ArrayList<>();

  /**
   * Reads the config's images, pairs and kernels.
   *
   * @throws org.bdrcs.base.InvalidInputException naming the config's line
   */
  public Cases(SweepConfig config, Inputs inputs, Consumer<String> warnings) {
    List<List<Source>> sources = inputs.sources(config.grids());
    double count = 0;
    for (GridConfig grid : config.grids()) {
      Problems problems = new Problems(grid, sources.get(grids.size()), inputs);
      count += problems.count();
      Limits.requireFewEnough(count, grid.at());
      grids.add(problems);
    }
    grids.stream()
        .flatMap(grid -> grid.notices(grids.size() > 1).stream())
        .distinct()
        .forEach(warnings);
  }

  /** One problem for each case name, in the config's order. */
  public List<Problem> distinct() {
    Set<String> names = new HashSet<>();
    return expand().stream()
        .flatMap(List::stream)
        .map(Problems.Sized::problem)
        .filter(problem -> names.add(problem.caseName()))
        .toList();
  }

  double count(int grid) {
    return grids.get(grid).count();
  }

  List<List<Problems.Sized>> expand() {
    List<List<Problems.Sized>> all = grids.stream().map(Problems::expand).toList();
    UnaryOperator<Problem> named =
        CaseNames.distinguishing(all.stream().flatMap(List::stream).map(Problems.Sized::problem));
    return all.stream()
        .map(
            grid ->
                LazyLists.map(
                    grid,
                    sized ->
                        new Problems.Sized(
                            named.apply(sized.problem()), sized.size(), sized.kernelSize())))
        .toList();
  }
}
