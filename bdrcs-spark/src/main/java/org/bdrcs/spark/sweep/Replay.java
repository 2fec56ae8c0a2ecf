package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.config.Overrides;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.config.Yaml;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.Manifest;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Footprint;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Planner;
import org.bdrcs.spark.grid.Plugins;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Program;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.Inspection;
import org.bdrcs.spark.point.Job;
import org.bdrcs.spark.point.Platform;
import org.bdrcs.spark.point.PointRunner;
import org.bdrcs.spark.point.TaskFiles;
import org.bdrcs.spark.store.ConfigFile;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunInfo;
import org.jspecify.annotations.Nullable;

/**
 * Runs a stored run's points again in this JVM, with today's code and inputs. It writes nothing,
 * and uses none of the steps that the run has kept. Thread-safe.
 */
public final class Replay implements AutoCloseable {
  /**
   * What the command line says.
   *
   * @param data the folder of the data sets as typed, or null for the run's own
   * @param only the names of the methods that will run; empty for all
   */
  public record Options(
      @Nullable String data, List<Path> plugins, boolean allowExternal, List<String> only) {}

  private final Storage storage;
  private final Options options;
  private final Plugins plugins;
  private final Plan plan;
  private final PointRunner runner;
  private final Map<List<?>, List<PlannedPoint>> byConditions;

  private final TaskFiles files =
      new TaskFiles() {
        @Override
        public byte[] input(HashedFile file) {
          return file.checked(storage.read(file.location()));
        }

        @Override
        public Optional<byte[]> kept(String name) {
          return Optional.empty();
        }
      };

  /**
   * Plans the run's config again.
   *
   * @param withScores whether to compute its plug-in scores too
   * @throws InvalidInputException if that lacks an input or a plug-in
   */
  public Replay(RunFolder folder, RunInfo info, Options options, boolean withScores)
      throws IOException {
    if (info.config().isEmpty()) {
      throw new InvalidInputException(
          folder.location() + " has lost its run.json, so its points cannot run again");
    }
    this.options = options;
    storage = folder.storage();
    Map<String, Object> keys = new LinkedHashMap<>(info.config());
    keys.keySet().removeAll(withScores ? List.of() : List.of("scores", "rankBy", "crossValidate"));
    String text = Yaml.text(keys);
    if (folder.isRemote() || text.contains("://")) {
      SparkLog.keepOffTheTerminal();
    }
    SweepConfig config =
        SweepConfig.parse(
            text,
            folder.file(ConfigFile.NAME),
            Locations.of(folder.location()),
            new Overrides(List.of(), options.only));
    plugins = Plugins.load(options.plugins);
    try {
      plan =
          Planner.plan(
              config,
              plugins,
              storage,
              (requests, unused) -> List.of(),
              Manifest.dataFolder(config.dataOr(options.data)),
              note -> {});
    } catch (RuntimeException failure) {
      plugins.close();
      throw failure;
    }
    byConditions = plan.rows().stream().collect(groupingBy(row -> conditions(row.point())));
    runner = new PointRunner(Job.of(plan).keepingNothing(), plugins.loader());
  }

  public Plan plan() {
    return plan;
  }

  /** Refuses to run the config's programs without the user's leave. */
  public void requireLeave() {
    for (Program program : plan.programs().values()) {
      if (!options.allowExternal) {
        throw new InvalidInputException(
            "%s runs the program %s; if you trust this run, add --allow-external"
                .formatted(program.name(), program.command()));
      }
    }
  }

  /**
   * Today's form of a stored point, whose key differs if its code or an input does. A later release
   * may have more parameters, or other defaults.
   */
  public Optional<PlannedPoint> find(Point stored) {
    return byConditions.getOrDefault(conditions(stored), List.of()).stream()
        .max(
            Comparator.comparing((PlannedPoint row) -> row.key().equals(stored.key()))
                .thenComparingLong(row -> agreement(row.point().setting(), stored.setting())));
  }

  /** Runs points one after another, so that those of one estimate share it. */
  public Function<PlannedPoint, PointRunner.Outcome> sequence() {
    PointRunner.Sequence sequence = runner.start(files, List.of());
    return planned -> sequence.run(planned, false);
  }

  public Inspection inspect(PlannedPoint planned) {
    Memory.require(2 * Footprint.of(planned), "showing " + planned.point().testCase().image());
    return runner.inspect(planned, files);
  }

  /** What may have made a point's result another, the likeliest first. */
  public List<String> causes(Entry stored, PlannedPoint now, RunInfo info) {
    Case before = stored.point().testCase();
    Case after = now.point().testCase();
    Setting setting = now.point().setting();
    List<String> causes = new ArrayList<>();
    if (!before.imageHash().equals(after.imageHash())) {
      causes.add("inputs: the file of " + before.image() + " has changed");
    }
    if (!Objects.equals(before.blur().hash(), after.blur().hash())) {
      causes.add(
          "inputs: the "
              + (before.blur().hasCameraPath() ? "path" : "kernel")
              + " file "
              + before.blur().label()
              + " has changed");
    }
    if (now.results() != null) {
      if (causes.isEmpty() && !stored.point().key().equals(now.key())) {
        causes.add(
            "inputs: the files of the results of "
                + setting.label()
                + " have changed, or else the scoring code");
      }
    } else if (!stored.point().setting().revision().equals(setting.revision())) {
      causes.add("code: the method " + setting.method() + " has changed");
    } else if (causes.isEmpty() && !stored.point().key().equals(now.key())) {
      causes.add("code: the code that makes, finishes or scores the cases has changed");
    }
    for (ScoreColumn score : info.reporting().scores()) {
      if (plan.reporting().scores().stream()
          .anyMatch(
              other -> other.name().equals(score.name()) && !other.code().equals(score.code()))) {
        causes.add("code: the score " + score.name() + " has changed");
      }
    }
    String platform = stored.result() == null ? null : stored.result().platform();
    if (platform != null && !platform.equals(Platform.current())) {
      boolean fft = !Platform.fft(platform).equals(Platform.fft(Platform.current()));
      causes.add(
          (fft ? "FFT back end" : "libraries")
              + ": the run had "
              + platform
              + ", and this has "
              + Platform.current());
    } else if (platform == null
        && !info.fft().isEmpty()
        && !info.fft().contains(Platform.fft(Platform.current()))) {
      causes.add(
          "FFT back end: the run had "
              + String.join(" and ", info.fft())
              + ", and this has "
              + Platform.current());
    }
    return causes;
  }

  /** All that the config says of a point, but for its parameters, and no hash. */
  private static List<?> conditions(Point point) {
    Case each = point.testCase();
    Setting setting = point.setting();
    return Arrays.asList(
        each.image(),
        each.prepare(),
        each.blur().label(),
        each.noise(),
        each.boundary(),
        each.bits(),
        each.seed(),
        each.repetition(),
        each.camera(),
        each.protocol(),
        each.kernelError(),
        setting.label(),
        setting.kernelSize(),
        setting.finish() == null ? null : setting.finish().method());
  }

  private static long agreement(@Nullable Setting one, @Nullable Setting other) {
    if (one == null || other == null) {
      return 0;
    }
    return agreement(one.finish(), other.finish())
        + one.parameters().entrySet().stream()
            .filter(
                each ->
                    Numbers.text(each.getValue())
                        .equals(Numbers.text(other.parameters().getOrDefault(each.getKey(), ""))))
            .count();
  }

  @Override
  public void close() throws IOException {
    try (plugins) {
      runner.close();
    }
  }
}
