package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.package$;
import org.apache.spark.util.CollectionAccumulator;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.trial.TrialRunner;

/** A running Spark. Only calls that are the same in Spark 3.5 and 4 belong here. */
final class Cluster implements BatchRunner, AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int ENTRIES_PER_REDUCTION = 5_000;

  private final JavaSparkContext spark;
  private final Broadcast<BroadcastInputs> inputs;

  /**
   * Brings each task's results to the driver as that task ends. Spark's own call for that, {@code
   * submitJob}, takes Scala collections, whose types differ between Scala 2.12 and 2.13.
   */
  private final CollectionAccumulator<Batch.Result> arrived;

  private Cluster(JavaSparkContext spark, Plan plan, List<String> jars) {
    this.spark = spark;
    jars.forEach(spark::addJar);
    arrived = spark.sc().collectionAccumulator();
    spark.setJobGroup("bdrcs", plan.config().name(), true);
    inputs = spark.broadcast(new BroadcastInputs(plan));
  }

  static Cluster start(Master master, Plan plan, List<Path> plugins) throws IOException {
    SparkConf conf = configure(master, plan.config().name());
    List<String> jars = new ArrayList<>();
    plugins.forEach(jar -> jars.add(jar.toUri().toString()));
    CodeSource own = Cluster.class.getProtectionDomain().getCodeSource();
    if (!master.runsInThisJvm()
        && !conf.contains("spark.submit.deployMode")
        && own.getLocation().getPath().endsWith(".jar")) {
      jars.add(own.getLocation().toString());
    }
    JavaSparkContext spark = null;
    try {
      spark = new JavaSparkContext(conf);
      return new Cluster(spark, plan, jars);
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      if (spark != null) {
        spark.close();
      }
      throw new IOException(
          "Spark could not start on "
              + master.url()
              + " (see "
              + SparkLog.FILE_NAME
              + "): "
              + TrialRunner.describe(failure),
          failure);
    }
  }

  private static SparkConf configure(Master master, String name) {
    SparkConf conf = new SparkConf().setMaster(master.url());
    // spark-submit names an application after its jar or its main class.
    if (conf.get("spark.app.name", "").matches("|.*\\.jar|org\\.bdrcs\\..*")) {
      conf.setAppName("bdrcs " + name);
    }
    conf.set("spark.ui.showConsoleProgress", "false")
        // A site may default to Kryo, whose older versions cannot make records.
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        .set(
            "spark.executor.extraJavaOptions",
            "--add-modules=jdk.incubator.vector -Djava.awt.headless=true "
                + conf.get("spark.executor.extraJavaOptions", ""))
        .setIfMissing("spark.ui.retainedJobs", "100")
        .setIfMissing("spark.ui.retainedStages", "100");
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

  @Override
  public int cores() {
    return spark.defaultParallelism();
  }

  @Override
  public Future<?> submit(List<Batch> batches) {
    // The closure must not hold this object.
    Broadcast<BroadcastInputs> shared = inputs;
    CollectionAccumulator<Batch.Result> results = arrived;
    return spark
        .parallelize(batches, batches.size())
        .foreachAsync(batch -> results.add(batch.run(shared.value().runner())));
  }

  @Override
  public List<Batch.Result> receive(long millis) throws InterruptedException {
    for (long waited = 0; waited < millis && arrived.isZero(); waited++) {
      Thread.sleep(1);
    }
    // Spark merges under the same monitor.
    synchronized (arrived) {
      List<Batch.Result> results = arrived.value();
      arrived.reset();
      return results;
    }
  }

  @Override
  public boolean isStopped() {
    return spark.sc().isStopped();
  }

  @Override
  public boolean isIdle() {
    return Arrays.stream(spark.statusTracker().getExecutorInfos())
        .allMatch(executor -> executor.numRunningTasks() == 0);
  }

  /** Reduces on the executors, or here if they fail: the summary is the same either way. */
  Summary reduce(List<Entry> entries) {
    try {
      return spark
          .parallelize(entries, 2 + entries.size() / ENTRIES_PER_REDUCTION)
          .aggregate(new Summary(), Summary::add, Summary::merge);
    } catch (Exception lost) { // As in start.
      return Reducer.LOCAL.reduce(entries);
    }
  }

  @Override
  public void close() {
    spark.close();
  }
}
