package org.bdrcs.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A night's results must give a report, however ragged they are. */
class AnyRunTest {
  private static final List<Double> ODD_SCORES =
      List.of(0.0, 1e-300, 1e10, -1e300, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPointIsCountedAndNothingIsNaN(int seed, @TempDir Path folder) throws IOException {
    Random random = new Random(new Random(seed).nextLong());
    double trouble = pick(random, List.of(0.0, 0.05, 0.3, 1.0));
    List<Setting> settings =
        IntStream.range(0, 1 + random.nextInt(8))
            .mapToObj(i -> setting(random))
            .distinct()
            .toList();
    List<Entry> entries = new ArrayList<>();
    for (int i = random.nextInt(16); i >= 0; i--) {
      Case testCase = Planted.testCase("image " + i / 4, 5 + i % 2, 45 * (i / 2 % 2));
      for (Setting setting : settings) {
        if (entries.isEmpty() || random.nextDouble() >= trouble / 4) {
          entries.add(entry(random, testCase, setting, trouble));
        }
      }
    }
    CrossValidation validation =
        new CrossValidation(
            List.of("lambda", pick(random, List.of("rank", "kernelSize", "nothing"))),
            pick(random, List.of(Metric.ISNR, Metric.ERROR_RATIO, Metric.ISNR, Metric.SSIM)),
            random.nextBoolean() ? null : 2,
            random.nextBoolean() ? null : new CrossValidation.Halving(2, 1),
            pick(random, List.of(List.of(), List.of("protocol"), List.of("length", "angle"))));
    String text =
        Report.write(
            Planted.run(entries, random.nextBoolean() ? validation : null),
            RunFolder.of(folder),
            Reducer.LOCAL);

    long done = entries.stream().filter(Entry::ok).count();
    long expected = entries.stream().filter(entry -> !entry.dropped()).count();
    assertThat(text)
        .containsPattern("(?m)^" + (done < expected ? "PARTIAL: " : "") + done + " / " + expected)
        .doesNotContain("NaN", "null");
    assertThat(CsvFiles.read(folder.resolve("results.csv"))).hasSameSizeAs(entries);
  }

  private static Setting setting(Random random) {
    String name = pick(random, List.of("a", "a", "b", "identity"));
    Map<String, Object> parameters =
        Map.of("lambda", pick(random, List.of(0.0, 1e-9, 0.1, 0.1001)), "rank", random.nextInt(2));
    String box = name.equals("b") ? null : pick(random, List.of("tight", "tight", "auto"));
    return new Setting(name, name, "1", parameters, box, null);
  }

  private static Entry entry(Random random, Case testCase, Setting setting, double trouble) {
    Entry missing = Planted.missing(testCase, setting);
    if (random.nextDouble() >= trouble) {
      return Planted.ok(testCase, setting, random.nextGaussian(), random.nextInt(3));
    }
    return pick(
        random,
        List.of(
            missing,
            new Entry(missing.point(), missing.grids(), true, null),
            missing.withResult(new PointResult(Status.OK, Map.of(), 0, null, null)),
            Planted.failed(testCase, setting, Status.FAILED, ""),
            Planted.ok(testCase, setting, pick(random, ODD_SCORES))));
  }

  private static <T> T pick(Random random, List<T> from) {
    return from.get(random.nextInt(from.size()));
  }
}
