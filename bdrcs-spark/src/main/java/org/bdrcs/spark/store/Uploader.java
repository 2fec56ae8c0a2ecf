package org.bdrcs.spark.store;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.bdrcs.base.Parallel;
import org.bdrcs.spark.dataset.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Holds a {@link RemoteFolder} for one sweep, and writes to it on a thread of its own. The sweep
 * goes on while the file system is slow or down.
 */
final class Uploader implements Closeable {
  private static final Duration PERIOD = Duration.ofSeconds(2);

  private final RemoteFolder remote;
  private final Lease lease;
  private final Retries retries;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setNameFormat("bdrcs-upload").setDaemon(true).build());

  private final Consumer<String> notes;
  private Future<?> lastPush = CompletableFuture.completedFuture(null);
  private long lastPushTime = System.nanoTime();
  private boolean unpublished;
  private volatile @Nullable IOException failure;

  /** Takes the folder, and copies it down. */
  Uploader(String uri, String token, Storage storage, Consumer<String> notes) throws IOException {
    this.notes = notes;
    remote = new RemoteFolder(uri, storage);
    lease = remote.lease(token);
    retries = new Retries(uri, notes);
    try {
      retries.run(
          () -> {
            RunFolder.requireOurs(uri, remote.list(""));
            lease.take(notes);
          });
      retries.run(remote::pull);
    } catch (IOException | RuntimeException refused) {
      close();
      throw refused;
    }
  }

  RunFolder local() {
    return remote.local();
  }

  /** Starts to send new results and changed files, unless that was done just now. */
  void push() throws IOException {
    unpublished = true;
    requireNoFailure();
    if (lastPush.isDone() && System.nanoTime() - lastPushTime > PERIOD.toNanos()) {
      long length = Files.size(local().resultsFile());
      lastPushTime = System.nanoTime();
      lastPush =
          thread.submit(
              () ->
                  attempt(
                      () -> {
                        remote.pushNewResults(length);
                        remote.pushOtherFiles(false);
                      }));
    }
  }

  /** Waits until nothing is being sent, so that the results' file may be rewritten. */
  void drain() {
    Parallel.result(thread.submit(() -> {}));
  }

  /** Sends everything, with the results as one file, and waits for that. */
  void publish() throws IOException {
    drain();
    unpublished =
        !attempt(
            () -> {
              remote.pushAllResults(Files.size(local().resultsFile()));
              remote.pushOtherFiles(true);
            });
    requireNoFailure();
  }

  /** Does other work on the remote folder, on this thread. It waits out an outage. */
  void retrying(Retries.Work work) throws IOException {
    retries.run(
        () -> {
          lease.requireHeld();
          work.run();
        });
  }

  /** Says whether it succeeded. A failure is kept for the sweep's next call. */
  private boolean attempt(Retries.Work work) {
    try {
      retrying(work);
      return true;
    } catch (IOException | RuntimeException thrown) {
      failure = thrown instanceof IOException checked ? checked : new IOException(thrown);
      return false;
    }
  }

  private void requireNoFailure() throws IOException {
    IOException latest = failure;
    if (latest != null) {
      throw latest;
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
    if (unpublished && failure != null) {
      notes.accept("the results that could not be sent are in " + local().path());
    } else {
      remote.close();
    }
    try {
      retries.run(lease::close);
    } catch (IOException runsOutByItself) {
      System.getLogger(Uploader.class.getName())
          .log(System.Logger.Level.DEBUG, "the lease could not be removed", runsOutByItself);
    }
  }
}
