package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.report.CsvFiles;
import org.bdrcs.spark.testing.Plans;

/**
 * How busy the real scheduler keeps 1,000 simulated cores. Each point takes a time that was
 * recorded for its setting in one of the studies, and the driver's own work takes as long as it
 * does here.
 */
public final class SchedulerBenchmark {
  private static final int CORES = 1000;
  private static final int SCENES = 100;

  private SchedulerBenchmark() {}

  private static void run(Path config, Path study, int seed, Path scratch) throws Exception {
    for (int scene = 0; scene < SCENES; scene++) {
      Plans.image(scratch.resolve(scene + ".png"), scene);
    }
    Plan plan = Plans.of(scratch, Files.readString(config));
    Map<String, List<Map<String, String>>> recorded =
        CsvFiles.read(study).stream().collect(groupingBy(row -> row.get("method")));
    SimulatedCluster cluster = new SimulatedCluster();
    cluster.cores = CORES;
    cluster.driverShare = 1;
    Map<Setting, List<Map<String, String>>> like = new IdentityHashMap<>();
    Function<Point, Map<String, String>> row =
        point -> {
          List<Map<String, String>> rows =
              like.computeIfAbsent(
                  point.setting(), setting -> nearest(setting, recorded.get(setting.method())));
          // Not by the key, which changes with the code.
          int name = Objects.hash(point.testCase().caseName(), point.setting().parameters(), seed);
          return rows.get(new SplittableRandom(name).nextInt(rows.size()));
        };
    cluster.seconds = point -> Double.parseDouble(row.apply(point).get("seconds"));
    cluster.score = point -> Double.parseDouble(row.apply(point).get("isnr"));
    cluster.run(plan, scratch.resolve("out"));
    System.out.printf(
        Locale.ROOT,
        "%s: %,d of %,d points in %,d tasks took %.0f s on %,d cores, which were %.1f%% busy%n",
        config.getFileName(),
        cluster.finished.size(),
        plan.points().size(),
        cluster.started.size(),
        cluster.elapsed(),
        CORES,
        100 * cluster.busyShare());
  }

  /** The recorded points whose lambda and rank are nearest to a setting's. */
  private static List<Map<String, String>> nearest(
      Setting setting, List<Map<String, String>> rows) {
    return rows.stream()
        .collect(
            groupingBy(
                row -> distance(setting, row, "lambda") + distance(setting, row, "rank"),
                TreeMap::new,
                Collectors.toList()))
        .firstEntry()
        .getValue();
  }

  private static double distance(Setting setting, Map<String, String> row, String name) {
    return setting.value(name) instanceof Number value && value.doubleValue() > 0
        ? Math.abs(Math.log(value.doubleValue() / Double.parseDouble(row.get(name))))
        : 0;
  }

  /**
   * The arguments are a config, a study's results.csv, a seed for the draw of times, and an empty
   * folder.
   */
  public static void main(String[] arguments) throws Exception {
    run(
        Path.of(arguments[0]),
        Path.of(arguments[1]),
        Integer.parseInt(arguments[2]),
        Path.of(arguments[3]));
  }
}
