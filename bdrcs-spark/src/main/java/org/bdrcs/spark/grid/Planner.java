package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bdrcs.base.Memory;
import org.bdrcs.base.Spelling;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.Limits;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Node;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.Inputs;
import org.bdrcs.spark.dataset.Storage;

/** Turns a config into a {@link Plan}, refusing whatever is sure to fail. */
public final class Planner {
  /** The driver's heap for a point: its job, its result, and its share of the report. */
  private static final long BYTES_PER_POINT = 3_000;

  private record Expansion(GridConfig grid, Problems problems, List<List<Solver>> solvers) {}

  private record Setting(Solver solver, String key, MethodConfig config) {}

  private record RowName(String key, String image, String label) {}

  private final SweepConfig config;
  private final Consumer<String> warnings;
  private final Map<RowName, Plan.Row> rows = new LinkedHashMap<>();
  private final Map<String, Job> jobs = new LinkedHashMap<>();

  private Planner(SweepConfig config, Consumer<String> warnings) {
    this.config = config;
    this.warnings = warnings;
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
      String dataFolder,
      Consumer<String> warnings) {
    Inputs inputs = new Inputs(storage, dataFolder, warnings);
    Solvers solvers = new Solvers(plugins, storage);
    List<Expansion> expansions = new ArrayList<>();
    double points = 0;
    for (GridConfig grid : config.grids()) {
      List<List<Solver>> settings = grid.methods().stream().map(solvers::of).toList();
      Problems problems = new Problems(grid, inputs);
      points += problems.count() * settings.stream().mapToDouble(List::size).sum();
      Limits.requireFewEnough(points, grid.at());
      expansions.add(new Expansion(grid, problems, settings));
    }
    Memory.require((long) (points * BYTES_PER_POINT), "a grid of " + (long) points + " points");

    Planner planner = new Planner(config, warnings);
    List<List<Problems.Sized>> problems =
        expansions.stream().map(each -> each.problems().expand()).toList();
    UnaryOperator<Problem> named =
        CaseNames.distinguishing(
            problems.stream().flatMap(List::stream).map(Problems.Sized::problem));
    for (int grid = 0; grid < expansions.size(); grid++) {
      planner.add(expansions.get(grid), problems.get(grid), named);
    }
    Map<String, String> hashes = new LinkedHashMap<>(inputs.hashes());
    hashes.putAll(plugins.hashes());
    return new Plan(
        config,
        List.copyOf(planner.rows.values()),
        planner.jobs,
        inputs.library(),
        solvers.programs(),
        hashes,
        config.crossValidate() == null ? null : planner.checked(config.crossValidate()));
  }

  private void add(
      Expansion expansion, List<Problems.Sized> problems, UnaryOperator<Problem> named) {
    GridConfig grid = expansion.grid();
    if (expansion.problems().ignoresBlurs() && config.grids().size() == 1) {
      warnings.accept(grid.at().at("'blurs' and 'prepare' do not apply to pairs, and are ignored"));
    }
    if (grid.repetitions() * (long) grid.seeds().size() > 1 && grid.noises().contains(0.0)) {
      warnings.accept(
          grid.at().at("seeds and repetitions only change noise, so noise 0 runs once"));
    }
    List<Setting> settings = new ArrayList<>();
    for (int method = 0; method < grid.methods().size(); method++) {
      for (Solver solver : expansion.solvers().get(method)) {
        settings.add(new Setting(solver, Keys.of(solver), grid.methods().get(method)));
      }
    }
    List<String> names = List.of(grid.name());
    for (Problems.Sized sized : problems) {
      Problem problem = named.apply(sized.problem());
      String problemKey = Keys.of(problem);
      boolean kernelScores = sized.kernelSize() != null && wantsKernelScores(grid, problem);
      for (Setting setting : settings) {
        requireSolvable(sized, setting);
        String key = Keys.ofPoint(problemKey, setting.key());
        GridPoint point = new GridPoint(key, problem, setting.solver());
        rows.merge(
            new RowName(key, problem.image(), setting.solver().label()),
            new Plan.Row(point, names),
            Planner::inBothGrids);
        jobs.merge(
            key,
            new Job(
                point,
                sized.size(),
                setting.config().timeLimit(),
                kernelScores,
                config.reporting().keepImages()),
            Job::merge);
      }
    }
  }

  private static Plan.Row inBothGrids(Plan.Row first, Plan.Row second) {
    return new Plan.Row(
        first.point(),
        Stream.concat(first.grids().stream(), second.grids().stream()).distinct().toList());
  }

  private boolean wantsKernelScores(GridConfig grid, Problem problem) {
    Located<CrossValidation> validation = config.crossValidate();
    Metric tuned = validation == null ? null : validation.value().metric();
    return Stream.of(tuned, config.reporting().rankBy())
            .anyMatch(metric -> metric == Metric.PSNR_KERNEL || metric == Metric.ERROR_RATIO)
        || Objects.requireNonNullElse(
            grid.kernelScores(), problem.blur().equals(BlurSpec.CAPTURED));
  }

  private static void requireSolvable(Problems.Sized sized, Setting setting) {
    Solver solver = setting.solver();
    String image = sized.problem().image();
    Size box = solver.box().orElse(null);
    if (!solver.blind() || MethodConfig.TIGHT.equals(solver.kernelSize())) {
      box = sized.kernelSize();
      if (box == null) {
        throw setting
            .config()
            .at()
            .error(
                (solver.blind() ? "kernelSize: tight" : solver.method())
                    + " needs the true kernel, and the pair "
                    + image
                    + " has none; give it one");
      }
    }
    if (box != null && !(solver.blind() ? box.odd() : box).fitsIn(sized.size())) {
      throw setting
          .config()
          .at()
          .error(
              "the kernel size of "
                  + solver.label()
                  + ", "
                  + box
                  + ", is larger than the blurred image "
                  + image
                  + ", "
                  + sized.size()
                  + "; use a smaller kernelSize or blur, or a larger image");
    }
  }

  /** The section with its parameters spelt as the methods spell them. */
  private CrossValidation checked(Located<CrossValidation> section) {
    CrossValidation validation = section.value();
    Node at = section.at();
    Set<String> known = new TreeSet<>(List.of("kernelSize"));
    Set<String> scenes = new TreeSet<>();
    for (Plan.Row row : rows.values()) {
      known.addAll(row.point().solver().parameters().keySet());
      scenes.add(row.point().problem().scene());
    }
    List<String> parameters = new ArrayList<>();
    for (String typed : validation.parameters()) {
      String nearest = known.contains(typed) ? typed : Spelling.nearest(typed, known);
      if (!nearest.equalsIgnoreCase(typed)) {
        throw at.error(
            "no method here has a parameter '" + typed + "'; did you mean '" + nearest + "'?");
      }
      parameters.add(nearest);
    }
    int folds = Objects.requireNonNullElse(validation.folds(), 2);
    if (scenes.size() < folds) {
      throw at.error(
          "cross-validation needs "
              + folds
              + " different images or scenes here, and the grid has "
              + scenes.size()
              + "; add images"
              + (folds > 2 ? " or use fewer folds" : ""));
    }
    return new CrossValidation(
        parameters.stream().distinct().toList(),
        validation.metric(),
        validation.folds(),
        validation.halving());
  }
}
