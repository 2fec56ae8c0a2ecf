package org.bdrcs.spark.sweep;

import java.util.List;
import java.util.concurrent.Future;

/** What the dispatcher needs of Spark. */
interface BatchRunner {
  /** The number of tasks that can run at once, which changes as executors come and go. */
  int cores();

  /** The number of JVMs that run tasks now; at least one. */
  int executors();

  /** Spark's words for the latest task that failed. */
  String lastFailure();

  /** Starts a task for each batch. When the future ends, any that has not delivered is lost. */
  Future<?> submit(List<Batch> batches);

  /** All that has arrived, after waiting this long for the first. */
  List<Batch.Result> receive(long millis) throws InterruptedException;

  boolean isStopped();

  /** Whether no task is running. */
  boolean isIdle();
}
