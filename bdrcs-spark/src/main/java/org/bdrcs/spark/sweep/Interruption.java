package org.bdrcs.spark.sweep;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Delays shutdown after Ctrl-C or SIGTERM, until the sweep has written its results and report.
 *
 * <p>Hadoop runs its hooks one after another. This one comes before those that stop Spark, delete
 * the jar that Spark downloaded, and close the file systems.
 */
public final class Interruption implements AutoCloseable {
  private static final int TIMEOUT_SECONDS = 120;

  /** Spark's hook has 40, and that of the file systems 10. */
  private static final int PRIORITY = 100;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Runnable hook = this::requestAndWait;
  private volatile boolean requested;

  private Interruption() {}

  public static Interruption watch() {
    Interruption interruption = new Interruption();
    ShutdownHookManager.get()
        .addShutdownHook(interruption.hook, PRIORITY, TIMEOUT_SECONDS, TimeUnit.SECONDS);
    return interruption;
  }

  public boolean requested() {
    return requested;
  }

  private void requestAndWait() {
    requested = true;
    try {
      finished.await();
    } catch (InterruptedException timedOut) {
      System.err.println("bdrcs: stopped before the report was written; the same command resumes");
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      ShutdownHookManager.get().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      requested = true;
    }
  }
}
