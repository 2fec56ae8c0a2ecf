package org.bdrcs.spark.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;
import org.bdrcs.base.Memory;
import org.bdrcs.spark.grid.Footprint;
import org.bdrcs.spark.point.Job;
import org.bdrcs.spark.point.PointRunner;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunWriter;
import org.jspecify.annotations.Nullable;

/** The broadcast value, which runs tasks. Each executor gets it once, and its tasks share it. */
final class Worker implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MEGABYTE_BITS = 20;

  private static final Queue<PointRunner> RUNNERS = new ConcurrentLinkedQueue<>();

  /** The executor's own state. */
  private record Local(PointRunner runner, int megabytes, Semaphore heap) {}

  private final Job job;
  private final RunFolder folder;
  private final String token;
  private final long driverBytes;
  private transient @Nullable Local local;

  /** {@code driverBytes} is the heap that the driver will yet need, if it shares this JVM. */
  Worker(Job job, RunWriter writer, long driverBytes) {
    this.job = job;
    folder = writer.folder();
    token = writer.token();
    this.driverBytes = driverBytes;
  }

  /** Spark counts only cores, so a task waits here until the heap has room for its images. */
  Task.Result run(Task task) throws InterruptedException {
    Local here = local();
    long bytes = task.points().stream().mapToLong(Footprint::of).max().orElse(0);
    int needed = (int) Math.min(here.megabytes, bytes >> MEGABYTE_BITS);
    boolean waits = !here.heap.tryAcquire(needed, 0, TimeUnit.SECONDS);
    if (waits) {
      here.heap.acquire(needed);
    }
    try {
      return new TaskRun(task, folder, folder.has(token)).run(here.runner, gpus(), waits);
    } finally {
      here.heap.release(needed);
    }
  }

  /** Ends what tasks have started in this JVM, which with a local master outlives the sweep. */
  static void closeAll() {
    for (PointRunner runner = RUNNERS.poll(); runner != null; runner = RUNNERS.poll()) {
      runner.close();
    }
  }

  private static List<String> gpus() {
    TaskContext task = TaskContext.get();
    ResourceInformation given = task == null ? null : task.resourcesJMap().get("gpu");
    return given == null ? List.of() : List.of(given.addresses());
  }

  private synchronized Local local() {
    if (local == null) {
      // A task's class loader is the one that has the plug-ins.
      PointRunner runner = new PointRunner(job, Thread.currentThread().getContextClassLoader());
      RUNNERS.add(runner);
      // Garbage would count as used.
      System.gc();
      long free = Memory.available() - PointRunner.CACHE_BYTES - driverBytes;
      int megabytes = (int) Math.max(1, free >> MEGABYTE_BITS);
      local = new Local(runner, megabytes, new Semaphore(megabytes, true));
    }
    return local;
  }
}
