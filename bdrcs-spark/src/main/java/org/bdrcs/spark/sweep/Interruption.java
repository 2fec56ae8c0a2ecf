package org.bdrcs.spark.sweep;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds the JVM up after Ctrl-C or SIGTERM, until the sweep has put its folder in order. */
public final class Interruption implements AutoCloseable {
  private static final int TIMEOUT_SECONDS = 120;

  private final CountDownLatch tidy = new CountDownLatch(1);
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
      if (!tidy.await(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("bdrcs: stopped before the report was written; the results are stored");
      }
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    tidy.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      requested = true;
    }
  }
}
