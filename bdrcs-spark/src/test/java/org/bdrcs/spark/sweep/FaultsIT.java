package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One sweep gives the same scores, to the last bit, wherever it runs and whatever befalls it. */
@Tag("clusters")
class FaultsIT {
  /** The scripted points only wait, which leaves time to kill something. */
  private static final String CONFIG =
      """
      images: [dataset:bundled/camera, dataset:bundled/coffee]
      prepare: {size: 64}
      channels: mean
      blurs: [{type: motion, length: 7, angle: 30}]
      noise: [0, 0.005]
      kernelSize: 11
      methods:
        - {name: bdrcs, rank: 2, rowRounds: 1, rowSteps: 3, columnSteps: 3}
        - bdrcs-plus
        - {name: scripted, millis: 150, offset: {from: 0, to: 0.1, count: 6}}
      """;

  private static final String TWO_EXECUTORS = "local-cluster[2,1,1024]";

  @TempDir static Path folder;
  private static Path config;
  private static Path plugin;
  private static List<Map<Metric, Double>> expected;

  @BeforeAll
  static void runOnOneCore() throws Exception {
    config = Files.writeString(folder.resolve("c.yaml"), CONFIG);
    plugin = ScriptedMethod.jar(folder);
    try (Driver driver = launch("one", "local[1]")) {
      driver.assertExit(0);
    }
    expected = scores("one");
    assertThat(expected).hasSize(32).doesNotHaveDuplicates();
  }

  @Test
  void twoCoresInATurkishLocale() throws Exception {
    try (Driver driver = launch("two", "local[2]", "-Duser.language=tr", "-Duser.country=TR")) {
      driver.assertExit(0);
    }
    assertThat(scores("two")).isEqualTo(expected);
    assertThat(keys("two")).isEqualTo(keys("one"));
  }

  @Test
  void aSitesOwnLoggingGoesOnBesideOurs() throws Exception {
    Path site =
        Files.writeString(
            folder.resolve("log4j2.properties"),
            """
            appender.site.type = Console
            appender.site.name = site
            appender.site.layout.type = PatternLayout
            appender.site.layout.pattern = SITE %m%n
            rootLogger.level = info
            rootLogger.appenderRef.site.ref = site
            """);
    List<Object> words =
        List.of(
            "sweep",
            config,
            "--plugin",
            plugin,
            "--only",
            "bdrcs",
            "--out",
            folder.resolve("site"));
    try (Driver driver =
        Driver.embedded(folder, List.of("-Dlog4j2.configurationFile=" + site), words)) {
      driver.assertExit(0);
      assertThat(driver.log()).content().contains("SITE Finished task");
    }
    assertThat(folder.resolve("site/spark.log"))
        .content()
        .contains("sparkDriver")
        .doesNotContain("Finished task");
  }

  @Test
  void twoExecutorJvmsOfWhichOneIsKilled() throws Exception {
    try (Driver driver = launch("cluster", TWO_EXECUTORS)) {
      driver.await(() -> driver.executors().size() == 2 && records("cluster").size() >= 4);
      assertThat(driver.executors().get(0).destroyForcibly()).isTrue();
      assertThat(records("cluster")).hasSizeLessThan(expected.size());
      driver.assertExit(0);
    }
    assertThat(scores("cluster")).isEqualTo(expected);
    assertThat(records("cluster")).hasSameSizeAs(expected);
    assertThat(folder.resolve("cluster/spark.log")).content().contains("Lost executor");
  }

  @Test
  void aDriverKilledAndThenInterruptedResumesEachTime() throws Exception {
    Path out = folder.resolve("killed");
    try (Driver driver = launch("killed", "local[1]")) {
      driver.await(() -> records("killed").size() >= 4);
      Cli.run("sweep", config, "--plugin", plugin, "--out", out).assertRefused("another sweep");
      driver.process().destroyForcibly().waitFor();
    }
    List<String> survivors =
        records("killed").stream().filter(line -> line.endsWith("}}")).toList();
    assertThat(Plans.stored(out).entries()).anyMatch(Entry::missing);

    try (Driver driver = launch("killed", "local[1]")) {
      driver.await(() -> records("killed").size() >= survivors.size() + 2);
      // SIGTERM, which Java treats as it does Ctrl-C, and which no background job ignores.
      driver.process().destroy();
      driver.assertExit(143, 1);
    }
    long missing = Plans.stored(out).entries().stream().filter(Entry::missing).count();
    assertThat(missing).isPositive();
    assertThat(out.resolve("tables.md")).content().contains("0 failed", missing + " missing");

    try (Driver driver = launch("killed", "local[2]")) {
      driver.assertExit(0);
    }
    assertThat(scores("killed")).isEqualTo(expected);
    assertThat(records("killed")).hasSameSizeAs(expected).containsAll(survivors);
  }

  private static Driver launch(String run, String master, String... javaOptions)
      throws IOException {
    List<Object> arguments =
        List.of(
            "sweep", config, "--plugin", plugin, "--out", folder.resolve(run), "--master", master);
    return Driver.embedded(folder, List.of(javaOptions), arguments);
  }

  private static List<String> records(String run) throws IOException {
    Path file = folder.resolve(run).resolve("results.jsonl");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  private static Stream<Entry> entries(String run) throws IOException {
    return Plans.stored(folder.resolve(run)).entries().stream();
  }

  private static List<String> keys(String run) throws IOException {
    return entries(run).map(entry -> entry.point().key()).toList();
  }

  private static List<Map<Metric, Double>> scores(String run) throws IOException {
    return entries(run).map(entry -> entry.result().scores()).toList();
  }
}
