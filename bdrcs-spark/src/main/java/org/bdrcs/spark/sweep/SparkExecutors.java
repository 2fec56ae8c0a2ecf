package org.bdrcs.spark.sweep;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkExecutorInfo;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskFailedReason;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.CollectionAccumulator;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.dataset.InputData;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Point;

/** Runs tasks on Spark. */
final class SparkExecutors extends SparkListener implements Executors {
  private final Cluster cluster;
  private final JavaSparkContext spark;
  private final Broadcast<Worker> worker;
  private final Storage storage;

  /** Spark removes a broadcast once neither this nor a task refers to it. */
  private final Cache<String, Sent> sent =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(InputData.driverBytes())
          .<String, Sent>weigher((location, file) -> file.length)
          .build();

  private record Sent(Broadcast<byte[]> content, int length)
      implements Supplier<byte[]>, Serializable {
    @Override
    public byte[] get() {
      return content.value();
    }
  }

  /**
   * Brings each task's results to the driver as that task ends. Spark's own call for that, {@code
   * submitJob}, takes Scala collections, whose types differ between Scala 2.12 and 2.13.
   */
  private final CollectionAccumulator<Task.Result> arrived;

  private volatile String lastFailure = "no reason was given";

  SparkExecutors(Cluster cluster, Worker worker, Storage storage, List<Path> plugins) {
    this.storage = storage;
    this.cluster = cluster;
    spark = cluster.spark("sending the plan");
    plugins.forEach(jar -> spark.addJar(jar.toUri().toString()));
    arrived = spark.sc().collectionAccumulator();
    this.worker = spark.broadcast(worker);
    spark.sc().addSparkListener(this);
  }

  @Override
  public int cores() {
    return Math.max(1, spark.defaultParallelism() / Master.coresPerTask());
  }

  @Override
  public int count() {
    // The list includes the driver.
    return Math.max(1, executorInfos().length - 1);
  }

  @Override
  public Optional<Supplier<byte[]>> send(String location) {
    try {
      Sent file = sent.getIfPresent(location);
      if (file == null) {
        byte[] content = storage.read(location);
        file = new Sent(spark.broadcast(content), content.length);
        sent.put(location, file);
      }
      return Optional.of(file);
    } catch (InvalidInputException unreadable) {
      return Optional.empty();
    }
  }

  @Override
  public double now() {
    return System.nanoTime() / 1e9;
  }

  @Override
  public Future<?> submit(List<Task> tasks) {
    // The closure must not hold this object.
    Broadcast<Worker> shared = worker;
    CollectionAccumulator<Task.Result> results = arrived;
    return cluster
        .spark(describe(tasks))
        .parallelize(tasks, tasks.size())
        .foreachAsync(
            task -> {
              // If a point kills its JVM, Spark's retries would kill one executor after another.
              if (TaskContext.get().attemptNumber() == 0) {
                results.add(shared.value().run(task));
              }
            });
  }

  /** Such as "12 points of tv on camera, coffee". */
  static String describe(List<Task> tasks) {
    List<Point> points =
        tasks.stream().flatMap(task -> task.points().stream()).map(PlannedPoint::point).toList();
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
  public List<Task.Result> receive(long millis) throws InterruptedException {
    for (long waited = 0; waited < millis && arrived.isZero(); waited++) {
      Thread.sleep(1);
    }
    // Spark adds to an accumulator while it holds this same lock.
    synchronized (arrived) {
      List<Task.Result> results = arrived.value();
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
