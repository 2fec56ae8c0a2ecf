package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.KernelError;
import org.bdrcs.spark.config.Limits;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Node;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.FileScan;
import org.bdrcs.spark.dataset.Inputs;
import org.bdrcs.spark.dataset.ResultFiles;
import org.bdrcs.spark.dataset.ResultFolder;
import org.bdrcs.spark.dataset.Storage;
import org.jspecify.annotations.Nullable;

/** Turns a config into a {@link Plan}, refusing whatever is sure to fail. */
public final class Planner {
  /** The driver's heap for a point: its point, its result, and its share of the report. */
  private static final long BYTES_PER_POINT = 3_000;

  /** Named, as this package must not depend on it. Its code prepares, blurs and scores. */
  private static final String POINT_RUNNER = "org.bdrcs.spark.point.PointRunner";

  private record Column(
      Setting setting,
      String key,
      MethodConfig config,
      @Nullable ResultFolder results,
      boolean seesCaseName) {}

  private final SweepConfig config;
  private final String pipeline;
  private final Map<Point.Name, Plan.Row> rows = new LinkedHashMap<>();
  private final Map<String, PlannedPoint> points = new LinkedHashMap<>();

  private Planner(SweepConfig config, Plugins plugins) {
    this.config = config;
    try {
      // In colour, tv finishes for methods that cannot restore a channel on their own.
      this.pipeline =
          CodeHash.of(
              Class.forName(POINT_RUNNER, false, Planner.class.getClassLoader()),
              plugins.methods().named("tv").getClass());
    } catch (ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /**
   * Reads the config's inputs and expands its grids.
   *
   * @throws org.bdrcs.base.InvalidInputException naming the config's line
   */
  public static Plan plan(
      SweepConfig config,
      Plugins plugins,
      Storage storage,
      FileScan.Scanner scanner,
      String dataFolder,
      Consumer<String> warnings) {
    MethodSettings settings = new MethodSettings(plugins, storage);
    List<GridConfig> grids = config.grids();
    List<List<List<Setting>>> expanded =
        grids.stream().map(grid -> grid.methods().stream().map(settings::of).toList()).toList();
    Inputs inputs = new Inputs(storage, scanner, dataFolder, warnings);
    Cases cases = new Cases(config, inputs, warnings);
    double points = 0;
    for (int grid = 0; grid < grids.size(); grid++) {
      points += cases.count(grid) * expanded.get(grid).stream().mapToDouble(List::size).sum();
      Limits.requireFewEnough(points, grids.get(grid).at());
    }
    Memory.require((long) (points * BYTES_PER_POINT), "a grid of " + (long) points + " points");
    for (int grid = 0; grid < grids.size(); grid++) {
      if (grids.get(grid).kernelErrors().stream().anyMatch(error -> !error.equals(KernelError.NONE))
          && expanded.get(grid).stream().allMatch(some -> some.get(0).blind())) {
        warnings.accept(
            grids
                .get(grid)
                .at()
                .at(
                    "kernelError changes nothing here, as only a non-blind method is told a kernel"));
      }
    }
    Planner planner = new Planner(config, plugins);
    List<List<GridCases.Sized>> sized = cases.expand();
    for (int grid = 0; grid < grids.size(); grid++) {
      planner.add(
          grids.get(grid),
          sized.get(grid),
          settings(grids.get(grid), expanded.get(grid), settings.programs(), inputs));
    }
    Map<String, String> hashes = new LinkedHashMap<>(inputs.hashes());
    hashes.putAll(plugins.hashes());
    List<Plan.Row> rows = List.copyOf(planner.rows.values());
    return new Plan(
        config,
        rows,
        planner.points,
        inputs.data(),
        settings.programs(),
        hashes,
        settings.defaults(),
        CrossValidations.checked(config, rows, warnings));
  }

  private static List<Column> settings(
      GridConfig grid,
      List<List<Setting>> settings,
      Map<String, ExternalProgram> programs,
      Inputs inputs) {
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < grid.methods().size(); index++) {
      MethodConfig method = grid.methods().get(index);
      MethodConfig.Results made = method.results();
      ResultFolder folder =
          made == null ? null : method.at().locating(() -> inputs.results(made.folder()));
      for (Setting setting : settings.get(index)) {
        ExternalProgram program = programs.get(setting.revision());
        boolean seesName = program != null && program.seesCaseName();
        columns.add(new Column(setting, Keys.of(setting), method, folder, seesName));
      }
    }
    return columns;
  }

  private void add(GridConfig grid, List<GridCases.Sized> cases, List<Column> settings) {
    List<String> names = List.of(grid.name());
    settings.stream()
        .map(Column::results)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(
            folder -> folder.prefetch(cases.stream().map(sized -> sized.testCase().caseName())));
    for (GridCases.Sized sized : cases) {
      Case testCase = sized.testCase();
      String caseKey = Keys.of(testCase);
      boolean kernelScores = sized.kernelSize() != null && wantsKernelScores(grid, testCase);
      for (Column column : settings) {
        requireSolvable(sized, column);
        ResultFiles files =
            column.results() == null ? null : column.results().find(testCase.caseName());
        String seen =
            files != null ? files.hash() : column.seesCaseName() ? testCase.caseName() : "";
        // A blind method is told no kernel, so one result serves for every error.
        KernelError error = column.setting().blind() ? null : testCase.kernelError();
        String key =
            Keys.ofPoint(
                List.of(pipeline, caseKey, column.key(), seen, Objects.toString(error, "")));
        Point point = new Point(key, testCase, column.setting());
        rows.merge(point.name(), new Plan.Row(point, names), Planner::inBothGrids);
        points.merge(
            key,
            new PlannedPoint(
                point,
                sized.size(),
                column.config().timeLimit(),
                kernelScores,
                config.reporting().keepImages(),
                files),
            PlannedPoint::merge);
      }
    }
  }

  private static Plan.Row inBothGrids(Plan.Row first, Plan.Row second) {
    return new Plan.Row(
        first.point(),
        Stream.concat(first.grids().stream(), second.grids().stream()).distinct().toList());
  }

  private boolean wantsKernelScores(GridConfig grid, Case testCase) {
    CrossValidation.Request validation = config.crossValidate();
    Metric tuned = validation == null ? null : validation.metric();
    return Stream.of(tuned, config.reporting().rankBy())
            .anyMatch(metric -> metric != null && metric.needsKernelScores())
        || Objects.requireNonNullElse(grid.kernelScores(), testCase.isPair());
  }

  private static void requireSolvable(GridCases.Sized sized, Column column) {
    Setting setting = column.setting();
    Node at = column.config().at();
    String image = sized.testCase().image();
    boolean needsTruth = !setting.blind() || setting.isToldKernelSize();
    Size kernel = needsTruth ? sized.kernelSize() : setting.fixedKernelSize().orElse(null);
    if (needsTruth && kernel == null) {
      throw at.error(
          "%s needs the true kernel, and the pair %s has none; give it one"
              .formatted(
                  setting.blind() ? "kernelSize: " + setting.kernelSize() : setting.method(),
                  image));
    }
    KernelError error = sized.testCase().kernelError();
    if (kernel != null && error != null && !setting.blind()) {
      if (column.results() != null) {
        throw at.error(
            "kernelError cannot reach "
                + setting.label()
                + ", whose results were made elsewhere; give it a grid without one");
      }
      Size truth = kernel;
      kernel = at.locating(() -> error.size(truth, sized.testCase().blur()));
    }
    if (kernel != null && !(setting.blind() ? kernel.odd() : kernel).fitsIn(sized.size())) {
      throw at.error(
          "the kernel size of %s, %s, is larger than the blurred image %s, %s;"
                  .formatted(setting.label(), kernel, image, sized.size())
              + " use a smaller kernelSize or blur, or a larger image");
    }
  }
}
