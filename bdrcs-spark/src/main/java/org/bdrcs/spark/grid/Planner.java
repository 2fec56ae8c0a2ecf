package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Channels;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.KernelError;
import org.bdrcs.spark.config.LazyLists;
import org.bdrcs.spark.config.Limits;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Node;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.FileScan;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.InputData;
import org.bdrcs.spark.dataset.Inputs;
import org.bdrcs.spark.dataset.ResultFiles;
import org.bdrcs.spark.dataset.ResultFolder;
import org.bdrcs.spark.dataset.ScanCache;
import org.bdrcs.spark.dataset.Storage;
import org.jspecify.annotations.Nullable;

/** Turns a config into a {@link Plan}, refusing whatever is sure to fail. */
public final class Planner {
  /** The driver's heap for a point: its case, its result, and its share of the report. */
  public static final long BYTES_PER_POINT = 800;

  /** What the sweep's surroundings decide. Each refusal comes before most inputs are hashed. */
  public interface Host extends FileScan.Scanner {
    /** Refuses a program that may not run. */
    default void admit(Program program) {}

    /** Refuses work on an image that needs more heap than a task can have. */
    default void admit(String image, long bytes) {}

    /** What earlier sweeps found in the input files. */
    default ScanCache scans() {
      return new ScanCache("");
    }
  }

  /** A setting of a grid, with the item of the config that it comes from. */
  private record Column(Setting setting, MethodConfig config, @Nullable ResultFolder results) {}

  private final SweepConfig config;
  private final Reporting reporting;
  private final InputData data;
  private final StepKeys keys;
  private final StepCode code;
  private final Map<Point.Name, PlannedPoint> rows = new LinkedHashMap<>();
  private final Map<String, PlannedPoint> points = new LinkedHashMap<>();

  private Planner(SweepConfig config, Reporting reporting, InputData data, StepCode code) {
    this.config = config;
    this.reporting = reporting;
    this.data = data;
    this.keys = StepKeys.of(data);
    this.code = code;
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
      Host host,
      String dataFolder,
      Consumer<String> warnings) {
    MethodSettings settings = new MethodSettings(plugins, storage, warnings);
    List<GridConfig> grids = config.grids();
    IdentityHashMap<GridConfig, List<List<Setting>>> expanded = new IdentityHashMap<>();
    grids.forEach(grid -> expanded.put(grid, grid.methods().stream().map(settings::of).toList()));
    Function<GridConfig, List<List<Setting>>> settingsOf =
        grid -> Objects.requireNonNull(expanded.get(grid));
    Reporting reporting =
        config.reporting().withScores(config.scores().stream().map(settings::of).toList());
    settings.programs().values().forEach(host::admit);
    Inputs.Admission admission =
        (grid, location, size, pair) -> {
          Size largest = pair ? size : GridCases.largest(grid, size);
          host.admit(
              Locations.stem(location) + " at " + largest,
              footprint(grid, settingsOf.apply(grid), largest));
        };
    Inputs inputs = new Inputs(storage, host, host.scans(), admission, dataFolder, warnings);
    List<List<Column>> columns =
        grids.stream().map(grid -> columns(grid, settingsOf.apply(grid), inputs)).toList();
    Cases cases = new Cases(config, inputs, warnings);
    double count = 0;
    for (int grid = 0; grid < grids.size(); grid++) {
      count += cases.count(grid) * columns.get(grid).size();
      Limits.requireFewEnough(count, grids.get(grid).at());
      warnOfIdleKernelError(grids.get(grid), settingsOf.apply(grids.get(grid)), warnings);
    }
    Memory.require((long) (count * BYTES_PER_POINT), "a grid of " + (long) count + " points");

    Planner planner =
        new Planner(config, reporting, inputs.data(), new StepCode(plugins, settings.programs()));
    List<List<GridCases.Sized>> sized = cases.expand();
    for (int grid = 0; grid < grids.size(); grid++) {
      planner.add(grids.get(grid), sized.get(grid), List.copyOf(columns.get(grid)), host);
    }
    Map<String, String> hashes = new LinkedHashMap<>(inputs.hashes());
    hashes.putAll(plugins.hashes());
    for (Program program : settings.programs().values()) {
      program
          .files()
          .hashes()
          .forEach((file, hash) -> hashes.put(program.name() + "'s " + file, hash));
    }
    List<PlannedPoint> rows =
        planner.rows.values().stream()
            .map(row -> row.serving(planner.points.getOrDefault(row.key(), row)))
            .toList();
    return new Plan(
        config,
        reporting,
        rows,
        List.copyOf(planner.points.values()),
        planner.keys,
        planner.data,
        settings.programs(),
        hashes,
        settings.defaults(),
        CrossValidations.checked(config, reporting, rows, warnings));
  }

  /** The most that any of a grid's methods needs for an image. */
  private static long footprint(GridConfig grid, List<List<Setting>> settings, Size size) {
    boolean colour = grid.protocol().channels() != Channels.MEAN;
    return IntStream.range(0, settings.size())
        .mapToLong(
            item ->
                Footprint.of(
                    settings.get(item).get(0),
                    grid.methods().get(item).results() != null,
                    colour,
                    size))
        .max()
        .orElse(0);
  }

  private static void warnOfIdleKernelError(
      GridConfig grid, List<List<Setting>> settings, Consumer<String> warnings) {
    if (grid.kernelErrors().stream().anyMatch(error -> !error.equals(KernelError.NONE))
        && settings.stream().allMatch(some -> some.get(0).blind())) {
      warnings.accept(
          grid.at()
              .at("kernelError changes nothing here, as only a non-blind method is told a kernel"));
    }
  }

  /** Made on demand, so that they can be counted first. */
  private static List<Column> columns(
      GridConfig grid, List<List<Setting>> settings, Inputs inputs) {
    List<List<Column>> items = new ArrayList<>();
    for (MethodConfig method : grid.methods()) {
      MethodConfig.Results made = method.results();
      ResultFolder folder =
          made == null ? null : method.at().locating(() -> inputs.results(made.folder()));
      items.add(
          LazyLists.map(
              settings.get(items.size()), setting -> new Column(setting, method, folder)));
    }
    return LazyLists.concat(items, grid.at());
  }

  private void add(GridConfig grid, List<GridCases.Sized> cases, List<Column> columns, Host host) {
    List<String> names = List.of(grid.name());
    columns.stream()
        .map(Column::results)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(folder -> folder.prefetch(cases.stream().map(sized -> wanted(sized.testCase()))));
    Map<Boolean, List<StepKeys.OfSetting>> byColour = new HashMap<>();
    long admitted = 0;
    for (GridCases.Sized sized : cases) {
      Case testCase = sized.testCase();
      String pixels = keys.pixels(testCase);
      requireScorable(grid, testCase);
      boolean kernelScores =
          sized.kernelSize() != null
              && testCase.protocol().hasReference()
              && wantsKernelScores(grid, testCase);
      List<StepKeys.OfSetting> steps =
          byColour.computeIfAbsent(
              testCase.inColour(),
              colour ->
                  columns.stream()
                      .map(each -> code.keys(each.setting(), each.results() != null, colour))
                      .toList());
      for (int index = 0; index < columns.size(); index++) {
        Column column = columns.get(index);
        requireSolvable(sized, column);
        ResultFiles files =
            column.results() == null ? null : column.results().find(wanted(testCase));
        String key = keys.point(pixels, testCase, column.setting(), steps.get(index), files);
        PlannedPoint twin = points.get(key);
        PlannedPoint planned =
            new PlannedPoint(
                new Point(key, testCase, column.setting()),
                twin == null ? points.size() : twin.index(),
                names,
                steps.get(index),
                sized.size(),
                column.config().timeLimit(),
                kernelScores,
                files);
        if (Footprint.of(planned) > admitted) {
          admitted = Footprint.of(planned);
          host.admit(testCase.image() + " at " + sized.size(), admitted);
        }
        rows.merge(planned.point().name(), planned, PlannedPoint::alsoIn);
        points.merge(key, planned, PlannedPoint::serving);
      }
    }
  }

  private ResultFolder.Wanted wanted(Case testCase) {
    List<HashedFile> images = data.source(testCase.imageHash()).images();
    boolean asGiven = testCase.isPair() && testCase.noise() == 0 && testCase.bits() == null;
    return new ResultFolder.Wanted(
        testCase.caseName(),
        asGiven
            ? new ResultFolder.Pair(testCase.image(), images.get(images.size() - 1).location())
            : null);
  }

  private void requireScorable(GridConfig grid, Case testCase) {
    if (!testCase.protocol().hasReference()
        && reporting.scores().stream().allMatch(ScoreColumn::reference)) {
      throw grid.at()
          .error(
              testCase.image()
                  + " has no sharp image, so nothing can score it; give it one, or add a score with 'reference: false'");
    }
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
