package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.SafeModeAction;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.testing.MiniHdfs;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps whose files lie on a real HDFS. They need {@code -Pclusters}. */
@Tag("clusters")
class HdfsIT {
  private static final String START = "images: '*.pgm'\nkernelSize: 9\n" + Plans.BLUR;

  /** 24 points that only wait, which leaves time to disturb them. */
  private static final String SLOW =
      START + "methods: {name: scripted, millis: 400, offset: {from: 0, to: 0.1, count: 12}}\n";

  @TempDir static Path folder;
  private static MiniHdfs hdfs;
  private static Path plugin;

  @BeforeAll
  static void start() throws IOException {
    hdfs = new MiniHdfs(folder.resolve("hdfs"));
    plugin = ScriptedMethod.jar(folder);
    for (int seed = 1; seed <= 2; seed++) {
      hdfs.write(
          "/" + seed + ".pgm", Files.readAllBytes(Plans.image(folder.resolve("a.pgm"), seed)));
    }
  }

  @AfterAll
  static void stop() {
    hdfs.close();
  }

  @Test
  void aSweepFromTheRootResumesAndIsReportedWhereItLies() throws Exception {
    hdfs.write("/root.yaml", START + "methods: [identity, tv]");
    List<Object> words = submit("local[2]", Driver.JAR, "hdfs:///root.yaml", "/runs/root");
    try (Driver driver = run(words, "--only", "identity")) {
      driver.assertExit(0);
    }
    List<String> first = hdfs.read("/runs/root/results.jsonl").lines().toList();
    String log = hdfs.read("/runs/root/spark.log");
    try (Driver driver = run(words)) {
      driver.assertExit(0);
      assertThat(driver.log()).content().contains("4 points, 2 already stored");
    }
    assertThat(hdfs.read("/runs/root/results.jsonl").lines()).hasSize(4).containsAll(first);
    assertThat(hdfs.read("/runs/root/spark.log")).startsWith(log).hasSizeGreaterThan(log.length());

    hdfs.write("/runs/root/tables.md", "out of date");
    Cli.run("report", hdfs.uri("/runs/root")).assertSucceeded();
    assertThat(hdfs.read("/runs/root/tables.md")).contains("4 / 4");
    Cli.run("report", hdfs.uri("/runs/none")).assertRefused(hdfs.uri("/runs/none"));
  }

  @Test
  void fiveSecondsOfSafeModeAreWaitedOut() throws Exception {
    String config = hdfs.write("/safe.yaml", SLOW + "keepImages: true");
    try (Driver driver = run(submit("local[1]", Driver.JAR, config, "/runs/safe"))) {
      driver.await(() -> hdfs.hasParts("/runs/safe"));
      hdfs.files().setSafeMode(SafeModeAction.ENTER);
      try {
        driver.await(() -> Files.readString(driver.log()).contains("trying again"));
        Thread.sleep(5000);
      } finally {
        hdfs.files().setSafeMode(SafeModeAction.LEAVE);
      }
      driver.assertExit(0);
      assertThat(driver.log()).content().doesNotContain("\tat ");
    }
    assertThat(hdfs.entries("/runs/safe")).hasSize(24).allMatch(Entry::ok);
    assertThat(hdfs.read("/runs/safe/images.index").lines().distinct()).hasSize(24);
    assertThat(hdfs.list("/runs/safe")).noneMatch(name -> name.matches(".lease.*|results.part.*"));
  }

  @Test
  void sigtermKeepsEveryResultThoughTheJarIsOnHdfs() throws Exception {
    String jar = hdfs.write("/jars/bdrcs-spark.jar", Files.readAllBytes(Driver.JAR));
    String config = hdfs.write("/term.yaml", SLOW);
    int announced;
    try (Driver driver = run(submit("local[1]", jar, config, "/runs/term"))) {
      driver.await(() -> hdfs.hasParts("/runs/term"));
      // Results now wait on the driver for the next upload.
      Thread.sleep(1200);
      driver.process().destroy();
      driver.assertExit(143, 1);
      Matcher done =
          Pattern.compile("PARTIAL: (\\d+) / 24").matcher(Files.readString(driver.log()));
      assertThat(done.find()).as(Files.readString(driver.log())).isTrue();
      announced = Integer.parseInt(done.group(1));
    }
    assertThat(hdfs.read("/runs/term/results.jsonl").lines()).hasSize(announced);
    assertThat(hdfs.read("/runs/term/report.html")).contains("Partial.");
    assertThat(hdfs.list("/runs/term")).noneMatch(name -> name.startsWith(".lease"));
  }

  @Test
  void aLargeSetIsHashedAndReadByTheExecutors() throws Exception {
    for (int seed = 0; seed < 300; seed++) {
      hdfs.write(
          "/many/" + seed + ".pgm", Files.readAllBytes(Plans.image(folder.resolve("a.pgm"), seed)));
    }
    String config = hdfs.write("/many/c.yaml", START + "methods: identity");
    try (Driver driver = run(submit("local-cluster[1,2,1024]", Driver.JAR, config, "/runs/many"))) {
      driver.assertExit(0);
      assertThat(driver.log()).content().contains("hashing 300 input files on the executors");
    }
    assertThat(hdfs.entries("/runs/many")).hasSize(300).allMatch(Entry::ok);
  }

  private static List<Object> submit(String master, Object jar, String config, String out) {
    return List.of(
        "--master",
        master,
        "--conf",
        "spark.hadoop.fs.defaultFS=" + hdfs.uri(""),
        "--conf",
        "spark.hadoop.dfs.replication=1",
        jar,
        "sweep",
        config,
        "--out",
        "hdfs://" + out,
        "--plugin",
        plugin);
  }

  private static Driver run(List<Object> words, Object... more) throws IOException {
    return Driver.submitted(
        folder, List.of(), Stream.concat(words.stream(), Stream.of(more)).toList());
  }
}
