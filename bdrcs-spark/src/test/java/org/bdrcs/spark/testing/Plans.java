package org.bdrcs.spark.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Overrides;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Planner;
import org.bdrcs.spark.grid.Plugins;
import org.bdrcs.spark.point.Instance;
import org.bdrcs.spark.point.Instances;
import org.bdrcs.spark.point.Job;
import org.bdrcs.spark.point.PointRunner;
import org.bdrcs.spark.point.TaskFiles;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;

/** Small images and plans for tests. */
public final class Plans {
  public static final String BLUR = "blurs: [{type: motion, length: 5, angle: 30}]\n";

  public static final Overrides NO_OVERRIDES = new Overrides(List.of(), List.of());

  private Plans() {}

  /** A smooth random image of 40 rows and 48 columns. */
  public static Plane scene(int seed) {
    Random random = new Random(seed);
    Plane coarse = Plane.generate(new Size(10, 12), (row, col) -> 0.2 + 0.6 * random.nextDouble());
    return Resampler.BILINEAR.resize(coarse, new Size(40, 48));
  }

  public static Path image(Path file, int seed) {
    return image(file, scene(seed));
  }

  public static Path image(Path file, Plane plane) {
    PictureFiles.write(Picture.gray(plane, Depth.SIXTEEN_BIT), file);
    return file;
  }

  /** Three different scenes as the channels of an 8-bit picture. */
  public static Path colourImage(Path file, int seed) {
    List<Plane> channels = List.of(scene(seed), scene(seed + 100), scene(seed + 200));
    PictureFiles.write(Picture.gray(channels.get(0), Depth.EIGHT_BIT).withPlanes(channels), file);
    return file;
  }

  /** The plan of a config in this folder, which may use {@link ScriptedMethod}. */
  public static Plan of(Path folder, String yaml) {
    return of(folder, yaml, NO_OVERRIDES, note -> {});
  }

  /** The outcome of each point of such a config, without Spark. */
  public static List<PointRunner.Outcome> run(Path folder, String yaml) throws IOException {
    return run(folder, of(folder, yaml), new HashMap<>());
  }

  /** Runs a plan as one task, which finds its kept steps in a map and adds to it. */
  public static List<PointRunner.Outcome> run(Path folder, Plan plan, Map<String, byte[]> kept)
      throws IOException {
    TaskFiles files =
        new TaskFiles() {
          @Override
          public byte[] input(HashedFile file) {
            return read(file);
          }

          @Override
          public Optional<byte[]> kept(String name) {
            return Optional.ofNullable(kept.get(name));
          }
        };
    try (var loader = new URLClassLoader(new URL[] {ScriptedMethod.jar(folder).toUri().toURL()});
        PointRunner runner = new PointRunner(Job.of(plan), loader)) {
      PointRunner.Sequence task = runner.start(files, List.of());
      List<PointRunner.Outcome> outcomes =
          plan.points().stream().map(planned -> task.run(planned, true)).toList();
      outcomes.forEach(outcome -> kept.putAll(outcome.steps()));
      return outcomes;
    }
  }

  /** The pixels of a plan's first case. */
  public static Instance instance(Plan plan) {
    return new Instances(plan.data()).of(plan.rows().get(0).point().testCase(), Plans::read);
  }

  private static byte[] read(HashedFile file) {
    return file.checked(Storage.ofThisProcess().read(file.location()));
  }

  /** What a run's folder holds. */
  public static Run stored(Path folder) throws IOException {
    return Run.read(List.of(RunFolder.of(folder)));
  }

  /** The keys of a config's points, in order. */
  public static List<String> keys(Path folder, String yaml) {
    return of(folder, yaml).points().stream().map(PlannedPoint::key).toList();
  }

  /** One score of each point. */
  public static List<Double> scores(Path folder, String yaml, Metric metric) throws IOException {
    return run(folder, yaml).stream()
        .map(
            outcome ->
                outcome
                    .result()
                    .score(metric)
                    .orElseThrow(() -> new AssertionError(outcome.result().message())))
        .toList();
  }

  public static List<Case> cases(Path folder, String yaml) {
    return of(folder, yaml).rows().stream().map(row -> row.point().testCase()).toList();
  }

  public static List<String> notices(Path folder, String yaml) {
    List<String> notices = new ArrayList<>();
    of(folder, yaml, NO_OVERRIDES, notices::add);
    return notices;
  }

  public static Plan of(Path folder, String yaml, Overrides overrides, Consumer<String> notices) {
    try (Plugins plugins = Plugins.load(List.of(ScriptedMethod.jar(folder)))) {
      SweepConfig config = SweepConfig.parse(yaml, "c.yaml", folder.toString(), overrides);
      return Planner.plan(
          config,
          plugins,
          Storage.ofThisProcess(),
          (requests, storage) -> List.of(),
          folder.toString(),
          notices);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
