package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.package$;
import org.bdrcs.spark.dataset.FileScan;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.point.PointRunner;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's Spark, which starts when it is first needed. Only calls that are the same in Spark 3.5
 * and 4 belong here.
 */
final class Cluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private static final int FILES_PER_SCAN = 32;

  private final Master master;
  private final boolean showUi;
  private final Consumer<String> notes;
  private String name = "sweep";
  private @Nullable JavaSparkContext spark;

  Cluster(Master master, boolean showUi, Consumer<String> notes) {
    this.master = master;
    this.showUi = showUi;
    this.notes = notes;
  }

  /** Names the jobs, and the application if it has not started. */
  void setName(String sweepName) {
    name = sweepName;
  }

  /** The running context, whose next jobs get this description. */
  JavaSparkContext spark(String description) {
    if (spark == null) {
      spark = start();
    }
    spark.setJobGroup("bdrcs", name + ": " + description, true);
    return spark;
  }

  private JavaSparkContext start() {
    SparkConf conf = configure();
    try {
      JavaSparkContext started = new JavaSparkContext(conf);
      URL own = Cluster.class.getProtectionDomain().getCodeSource().getLocation();
      if (!master.runsInThisJvm()
          && !conf.contains("spark.submit.deployMode")
          && own.getPath().endsWith(".jar")) {
        started.addJar(own.toString());
      }
      if (showUi) {
        notes.accept("Spark's UI is at " + started.sc().uiWebUrl().get());
      }
      return started;
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      throw failed("Spark could not start on " + master.url(), failure);
    }
  }

  private SparkConf configure() {
    SparkConf conf = new SparkConf().setMaster(master.url());
    // spark-submit names an application after its jar or its main class.
    if (conf.get("spark.app.name", "").matches("|.*\\.jar|org\\.bdrcs\\..*")) {
      conf.setAppName("bdrcs " + name);
    }
    conf.set("spark.ui.showConsoleProgress", "false")
        // A site may default to Kryo, whose older versions cannot make records.
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        // A task's second attempt must mean that its first has failed.
        .set("spark.speculation", "false")
        // Every job names its partitions, and without this the default counts the cores.
        .remove("spark.default.parallelism")
        .set(
            "spark.executor.extraJavaOptions",
            "--add-modules=jdk.incubator.vector -Djava.awt.headless=true "
                + conf.get("spark.executor.extraJavaOptions", ""))
        .setIfMissing("spark.ui.retainedJobs", "100")
        .setIfMissing("spark.ui.retainedStages", "100");
    if (master.runsInThisJvm()) {
      // Spark would count on most of the heap, which it shares with the plan and the images.
      conf.setIfMissing("spark.memory.fraction", "0.1");
    }
    if (showUi) {
      conf.set("spark.ui.enabled", "true");
    }
    if (master.runsOnThisMachine()) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          .setIfMissing("spark.ui.enabled", "false");
    }
    return conf;
  }

  static String version() {
    return package$.MODULE$.SPARK_VERSION();
  }

  /** A {@link FileScan.Scanner} on the executors. */
  List<FileScan> scan(List<FileScan.Request> requests, Storage storage) {
    String work = String.format(Locale.ROOT, "hashing %,d input files", requests.size());
    notes.accept(work + " on the executors");
    JavaSparkContext context = spark(work);
    int tasks = Math.max(context.defaultParallelism(), requests.size() / FILES_PER_SCAN);
    try {
      return context
          .parallelize(requests, tasks)
          .flatMap(request -> FileScan.attempt(request, storage).stream().iterator())
          .collect();
    } catch (Exception failure) { // As in start.
      throw failed("Spark could not scan the inputs", failure);
    }
  }

  static UncheckedIOException failed(String what, Exception failure) {
    return new UncheckedIOException(
        what + ": " + PointRunner.describe(failure), new IOException(failure));
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
      spark = null;
    }
  }
}
