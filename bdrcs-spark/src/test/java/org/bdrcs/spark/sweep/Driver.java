package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.bdrcs.spark.cli.Main;
import org.bdrcs.spark.testing.Waiting;

/** The packaged jar, running a sweep in a JVM of its own. */
record Driver(Process process, Path log) implements AutoCloseable {
  static final Path JAR = Path.of(System.getProperty("bdrcs.jar"));

  static final String SPARK_JARS = JAR.resolveSibling("spark/jars") + File.separator + "*";

  private static final String SHORT_RUNS =
      "@" + Path.of("../.ci/short-runs.options").toAbsolutePath();

  /** As the launcher starts it. */
  static Driver embedded(Path folder, List<String> javaOptions, List<Object> arguments)
      throws IOException {
    return embedded(JAR, folder, javaOptions, arguments);
  }

  static Driver embedded(Path jar, Path folder, List<String> javaOptions, List<Object> arguments)
      throws IOException {
    List<Object> words = new ArrayList<>(javaOptions);
    words.addAll(List.of("-cp", jar + File.pathSeparator + SPARK_JARS, Main.class.getName()));
    words.addAll(arguments);
    return start(folder, words);
  }

  /** As spark-submit starts it, with only Spark on the class path. */
  static Driver submitted(Path folder, String master, List<Object> arguments) throws IOException {
    List<Object> words = new ArrayList<>(List.of("--master", master, JAR));
    words.addAll(arguments);
    return submitted(folder, List.of(), words);
  }

  /** Likewise, with more jars or site files on the class path. The words include the jar. */
  static Driver submitted(Path folder, List<Path> more, List<Object> submitWords)
      throws IOException {
    String classPath =
        more.stream().map(path -> path + File.pathSeparator).collect(joining()) + SPARK_JARS;
    List<Object> words =
        new ArrayList<>(List.of("-cp", classPath, "org.apache.spark.deploy.SparkSubmit"));
    words.addAll(submitWords);
    return start(folder, words);
  }

  private static Driver start(Path folder, List<Object> words) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--add-modules=jdk.incubator.vector");
    command.add(SHORT_RUNS);
    command.add("-Dspark.executor.defaultJavaOptions=\"" + SHORT_RUNS + "\"");
    command.add("-Djava.io.tmpdir=" + folder);
    command.add("@" + JAR.resolveSibling("spark.options"));
    words.forEach(word -> command.add(word.toString()));
    Path log = Files.createTempFile(folder, "driver", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    // spark-submit wants it set for YARN. The class path is what counts.
    builder.environment().put("HADOOP_CONF_DIR", folder.resolve("site").toString());
    return new Driver(builder.start(), log);
  }

  List<ProcessHandle> executors() {
    return process.children().toList();
  }

  /** Waits for something that must happen while the driver lives. */
  void await(Callable<Boolean> condition) throws Exception {
    Waiting.until(() -> !process.isAlive() || condition.call());
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  void assertExit(Integer... codes) throws Exception {
    Waiting.until(() -> !process.isAlive());
    assertThat(process.exitValue()).as(Files.readString(log)).isIn(List.of(codes));
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
