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

/** The cases of all of a config's grids, with their files' names settled. */
public final class Cases {

  private final List<GridCases> grids = new ArrayList<>();

  /**
   * Reads the config's images, pairs and kernels.
   *
   * @throws org.bdrcs.base.InvalidInputException naming the config's line
   */
  public Cases(SweepConfig config, Inputs inputs, Consumer<String> warnings) {
    List<List<Source>> sources = inputs.sources(config.grids());
    double count = 0;
    for (GridConfig grid : config.grids()) {
      GridCases cases = new GridCases(grid, sources.get(grids.size()), inputs);
      count += cases.count();
      Limits.requireFewEnough(count, grid.at());
      grids.add(cases);
    }
    grids.stream()
        .flatMap(grid -> grid.notices(grids.size() > 1).stream())
        .distinct()
        .forEach(warnings);
  }

  /** One case for each name, in the config's order. */
  public List<Case> distinct() {
    Set<String> names = new HashSet<>();
    return expand().stream()
        .flatMap(List::stream)
        .map(GridCases.Sized::testCase)
        .filter(testCase -> names.add(testCase.caseName()))
        .toList();
  }

  double count(int grid) {
    return grids.get(grid).count();
  }

  List<List<GridCases.Sized>> expand() {
    List<List<GridCases.Sized>> all = grids.stream().map(GridCases::expand).toList();
    UnaryOperator<Case> named =
        CaseNames.distinguishing(all.stream().flatMap(List::stream).map(GridCases.Sized::testCase));
    return all.stream()
        .map(
            grid ->
                LazyLists.map(
                    grid,
                    sized ->
                        new GridCases.Sized(
                            named.apply(sized.testCase()), sized.size(), sized.kernelSize())))
        .toList();
  }
}
