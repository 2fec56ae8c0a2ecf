package org.bdrcs.spark.sweep;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** What the dispatcher needs of Spark. Tests and the benchmark simulate it. */
interface Executors {
  /** The number of tasks that can run at once, which changes as executors come and go. */
  int cores();

  /** The number of JVMs that run tasks now; at least one. */
  int count();

  /** Spark's words for the latest task that failed. */
  String lastFailure();

  /** Broadcasts a file, if the driver can read it. */
  Optional<Supplier<byte[]>> send(String location);

  /** Starts the tasks. When the future ends, any that has not delivered is lost. */
  Future<?> submit(List<Task> tasks);

  /** All that has arrived, after waiting this long for the first. */
  List<Task.Result> receive(long millis) throws InterruptedException;

  boolean isStopped();

  /** Whether no task is running. */
  boolean isIdle();

  /** A clock, in seconds. */
  double now();
}
