package org.bdrcs.spark.store;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Holds a folder at a URI for one sweep, and writes to it in order, on a thread of its own. The
 * sweep goes on while the file system is slow or down.
 */
final class Uploader implements Closeable {
  private final Lease lease;
  private final Retries retries;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setNameFormat("bdrcs-upload").setDaemon(true).build());
  private final Deque<Future<?>> started = new ArrayDeque<>();

  Uploader(RunFolder folder, String token, Consumer<String> notes) throws IOException {
    lease = new Lease(folder, token);
    retries = new Retries(folder.location(), notes);
    try {
      retries.run(
          () -> {
            folder.requireOurs();
            lease.take(notes);
          });
    } catch (IOException | RuntimeException refused) {
      close();
      throw refused;
    }
  }

  /** Starts work, whose failure a later call to {@link #isIdle} or {@link #drain} throws. */
  void start(Retries.Work work) {
    started.add(
        thread.submit(
            () -> {
              retries.run(
                  () -> {
                    lease.requireHeld();
                    work.run();
                  });
              return null;
            }));
  }

  boolean isIdle() throws IOException {
    while (!started.isEmpty() && started.getFirst().isDone()) {
      await(started.removeFirst());
    }
    return started.isEmpty();
  }

  /** Waits for all that was started. */
  void drain() throws IOException {
    while (!started.isEmpty()) {
      await(started.removeFirst());
    }
  }

  private static void await(Future<?> work) throws IOException {
    try {
      Uninterruptibles.getUninterruptibly(work);
    } catch (ExecutionException failure) {
      Throwables.propagateIfPossible(failure.getCause(), IOException.class);
      throw new IOException(failure);
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
    try {
      retries.run(lease::close);
    } catch (IOException runsOutByItself) {
      System.getLogger(Uploader.class.getName())
          .log(System.Logger.Level.DEBUG, "the lease could not be removed", runsOutByItself);
    }
  }
}
