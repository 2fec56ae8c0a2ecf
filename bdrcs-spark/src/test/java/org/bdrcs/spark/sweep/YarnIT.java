package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.testing.MiniHdfs;
import org.bdrcs.spark.testing.MiniYarn;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps under {@code --master yarn --deploy-mode cluster}, with one executor. */
@Tag("clusters")
class YarnIT {
  private static final String START =
      "images: dataset:bundled/camera\nprepare: {size: 32}\nkernelSize: 9\n" + Plans.BLUR;

  @TempDir static Path folder;
  private static MiniHdfs hdfs;
  private static MiniYarn yarn;
  private static Path plugin;
  private static Path sparkYarn;

  @BeforeAll
  static void start() throws Exception {
    hdfs = new MiniHdfs(folder.resolve("hdfs"));
    yarn = new MiniYarn(hdfs.uri(""), Files.createDirectory(folder.resolve("site")));
    plugin = Files.move(ScriptedMethod.jar(folder), folder.resolve("scripted.jar"));
    Class<?> client = Class.forName("org.apache.spark.deploy.yarn.Client");
    sparkYarn = Path.of(client.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @AfterAll
  static void stop() {
    yarn.close();
    hdfs.close();
  }

  @Test
  void aPointThatHaltsItsExecutorFailsAloneAndInOneAttempt() throws Exception {
    String methods =
        """
        methods:
          - {name: scripted, offset: {from: 0, to: 0.1, count: 30}}
          - {name: scripted, act: halt}
        """;
    try (Driver driver = submit(START + methods, "--out", "hdfs:///runs/halt")) {
      driver.assertExit(1);
    }
    List<Entry> entries = hdfs.entries("/runs/halt");
    assertThat(entries).filteredOn(Entry::ok).hasSize(30);
    assertThat(entries)
        .filteredOn(Entry::failed)
        .singleElement()
        .matches(entry -> entry.point().setting().value("act").equals("halt"));
    assertEnded(FinalApplicationStatus.FAILED, 1, "1 point(s) failed", "ExecutorLostFailure");
  }

  @Test
  void aFailedPointIsTheReasonOfOneAttempt() throws Exception {
    String methods = "methods: [identity, {name: scripted, act: throw}]";
    try (Driver driver = submit(START + methods, "--out", "/runs/throw")) {
      driver.assertExit(1);
    }
    assertEnded(FinalApplicationStatus.FAILED, 1, "1 point(s) failed", "as told");
    assertThat(hdfs.entries("/runs/throw")).extracting(Entry::ok).containsExactly(true, false);
    assertThat(hdfs.read("/runs/throw/spark.log")).contains("YarnAllocator");
  }

  @Test
  void badInputIsTheReasonOfOneAttempt() throws Exception {
    try (Driver driver = submit(START + "methods: identity\nnosie: 0")) {
      driver.assertExit(1);
    }
    assertEnded(FinalApplicationStatus.FAILED, 1, "did you mean 'noise'");
  }

  @Test
  void withoutOutTheRunIsOnHdfsAndNothingToDoIsASuccess() throws Exception {
    String config = START + "name: plain\nmethods: identity";
    String out = hdfs.files().getHomeDirectory().toUri().getPath() + "/reports/runs/plain";
    for (Object[] options : new Object[][] {{}, {}, {"--dry-run"}}) {
      try (Driver driver = submit(config, options)) {
        driver.assertExit(0);
      }
      assertEnded(FinalApplicationStatus.SUCCEEDED, 1);
      assertThat(hdfs.entries(out)).singleElement().matches(Entry::ok);
    }
  }

  @Test
  void aDriverThatIsKilledResumesInTheNextAttempt() throws Exception {
    String methods =
        "methods: {name: scripted, millis: 500, offset: {from: 0, to: 0.1, count: 24}}";
    List<Entry> before;
    try (Driver driver = submit(START + methods, "--out", "hdfs:///runs/killed")) {
      driver.await(() -> hdfs.hasParts("/runs/killed"));
      // The node manager is in this JVM, so its containers are our descendants.
      List<ProcessHandle> masters =
          ProcessHandle.current().descendants().filter(YarnIT::isApplicationMaster).toList();
      assertThat(masters).singleElement().matches(ProcessHandle::destroyForcibly);
      before = hdfs.entries("/runs/killed").stream().filter(Entry::ok).toList();
      driver.assertExit(0);
    }
    assertEnded(FinalApplicationStatus.SUCCEEDED, 2);
    assertThat(before).hasSizeBetween(1, 23);
    assertThat(hdfs.entries("/runs/killed")).hasSize(24).allMatch(Entry::ok).containsAll(before);
  }

  private static boolean isApplicationMaster(ProcessHandle process) {
    return process.info().command().orElse("").endsWith("java")
        && process.info().commandLine().orElse("").contains("yarn.ApplicationMaster");
  }

  private static void assertEnded(FinalApplicationStatus status, int attempts, String... reason)
      throws Exception {
    ApplicationReport report = yarn.latest();
    assertThat(report.getFinalApplicationStatus()).as(report.getDiagnostics()).isEqualTo(status);
    assertThat(report.getCurrentApplicationAttemptId().getAttemptId()).isEqualTo(attempts);
    for (String words : reason) {
      assertThat(report.getDiagnostics()).contains(words);
    }
  }

  private static Driver submit(String yaml, Object... options) throws IOException {
    List<Object> words =
        new ArrayList<>(List.of("--master", "yarn", "--deploy-mode", "cluster", "--jars", plugin));
    for (String setting :
        List.of(
            "spark.executor.instances=1",
            "spark.yarn.jars=local:" + Driver.SPARK_JARS + ",local:" + sparkYarn,
            "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
            "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1",
            "spark.yarn.appMasterEnv.JAVA_HOME=" + System.getProperty("java.home"),
            "spark.executorEnv.JAVA_HOME=" + System.getProperty("java.home"),
            "spark.ui.enabled=false")) {
      words.addAll(List.of("--conf", setting));
    }
    words.addAll(List.of(Driver.JAR, "sweep", hdfs.write("/c.yaml", yaml)));
    words.addAll(List.of(options));
    return Driver.submitted(folder, List.of(folder.resolve("site"), sparkYarn), words);
  }
}
