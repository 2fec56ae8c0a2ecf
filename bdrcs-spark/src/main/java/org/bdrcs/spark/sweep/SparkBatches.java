package org.bdrcs.spark.sweep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.spark.SparkExecutorInfo;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskFailedReason;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.CollectionAccumulator;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Point;

/** Runs each batch as a Spark task. */
final class SparkBatches extends SparkListener implements BatchRunner {
  private final Cluster cluster;
  private final JavaSparkContext spark;
  private final Broadcast<BroadcastInputs> inputs;

  /**
   * Brings each task's results to the driver as that task ends. Spark's own call for that, {@code
   * submitJob}, takes Scala collections, whose types differ between Scala 2.12 and 2.13.
   */
  private final CollectionAccumulator<Batch.Result> arrived;

  private volatile String lastFailure = "no reason was given";

  SparkBatches(Cluster cluster, Plan plan, List<Path> plugins) {
    this.cluster = cluster;
    spark = cluster.spark("sending the inputs");
    plugins.forEach(jar -> spark.addJar(jar.toUri().toString()));
    arrived = spark.sc().collectionAccumulator();
    inputs = spark.broadcast(new BroadcastInputs(plan));
    spark.sc().addSparkListener(this);
  }

  @Override
  public int cores() {
    return Math.max(1, spark.defaultParallelism() / Master.coresPerTask());
  }

  @Override
  public int executors() {
    // The list includes the driver.
    return Math.max(1, executorInfos().length - 1);
  }

  @Override
  public Future<?> submit(List<Batch> batches) {
    // The closure must not hold this object.
    Broadcast<BroadcastInputs> shared = inputs;
    CollectionAccumulator<Batch.Result> results = arrived;
    return cluster
        .spark(describe(batches))
        .parallelize(batches, batches.size())
        .foreachAsync(
            batch -> {
              // Spark's retries would take a deadly point to one executor after another.
              if (TaskContext.get().attemptNumber() == 0) {
                results.add(batch.run(shared.value().runner()));
              }
            });
  }

  /** Such as "12 points of tv on camera, coffee". */
  static String describe(List<Batch> batches) {
    List<Point> points =
        batches.stream()
            .flatMap(batch -> batch.points().stream())
            .map(PlannedPoint::point)
            .toList();
    return "%d point(s) of %s on %s"
        .formatted(
            points.size(),
            few(points.stream().map(point -> point.setting().label())),
            few(points.stream().map(point -> point.testCase().image())));
  }

  private static String few(Stream<String> names) {
    List<String> first = names.distinct().limit(4).toList();
    return first.size() < 4
        ? String.join(", ", first)
        : String.join(", ", first.subList(0, 3)) + " and others";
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
  public void onTaskEnd(SparkListenerTaskEnd end) {
    if (end.reason() instanceof TaskFailedReason failure) {
      lastFailure = failure.toErrorString();
    }
  }

  @Override
  public String lastFailure() {
    return lastFailure;
  }

  @Override
  public boolean isStopped() {
    return spark.sc().isStopped();
  }

  @Override
  public boolean isIdle() {
    return Arrays.stream(executorInfos()).allMatch(executor -> executor.numRunningTasks() == 0);
  }

  /** The Java tracker of Spark 3.5 lacks this call. */
  private SparkExecutorInfo[] executorInfos() {
    return spark.sc().statusTracker().getExecutorInfos();
  }
}
