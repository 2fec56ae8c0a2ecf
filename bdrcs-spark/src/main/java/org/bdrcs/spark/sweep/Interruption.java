package org.bdrcs.spark.sweep;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Delays shutdown after Ctrl-C or SIGTERM, until the sweep has written its results and report. */
public final class Interruption implements AutoCloseable {
  private static final int TIMEOUT_SECONDS = 120;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::requestAndWait, "bdrcs-interruption");
  private volatile boolean requested;

  private Interruption() {}

  public static Interruption watch() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(interruption.hook);
    return interruption;
  }

  public boolean requested() {
    return requested;
  }

  private void requestAndWait() {
    requested = true;
    try {
      if (!finished.await(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("bdrcs: stopped before the report was written; the results are stored");
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      requested = true;
    }
  }
}
