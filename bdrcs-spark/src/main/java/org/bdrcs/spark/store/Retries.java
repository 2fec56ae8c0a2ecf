package org.bdrcs.spark.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.fs.ClusterStorageCapacityExceededException;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * Waits out a file system's outage. Hadoop's clients retry a call that is refused for a moment, but
 * give up on safe mode and on a stream that broke.
 */
public final class Retries {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final long PAUSE_MILLIS = 1000;

  /** Work that may be done again from its start. */
  @FunctionalInterface
  public interface Work {
    void run() throws IOException;
  }

  private final String location;
  private final Consumer<String> notes;
  private boolean reached;
  private @Nullable Instant failingSince;

  Retries(String location, Consumer<String> notes) {
    this.location = location;
    this.notes = notes;
  }

  /**
   * Runs the work, and tries again until {@link #PATIENCE} has passed since the outage began. Work
   * that starts later in the same outage does not wait that long again.
   */
  synchronized void run(Work work) throws IOException {
    while (true) {
      try {
        work.run();
        reached = true;
        failingSince = null;
        return;
      } catch (IOException | UncheckedIOException thrown) {
        IOException failure =
            thrown instanceof UncheckedIOException wrapper
                ? Objects.requireNonNull(wrapper.getCause())
                : (IOException) thrown;
        if (!mayPass(failure)) {
          throw thrown;
        }
        if (failingSince == null) {
          failingSince = Instant.now();
          notes.accept(
              "%s cannot be written (%s); trying again for %d minutes"
                  .formatted(location, RunFolder.reason(failure), PATIENCE.toMinutes()));
        } else if (Instant.now().isAfter(failingSince.plus(PATIENCE))) {
          throw thrown;
        }
        pause(PAUSE_MILLIS);
      }
    }
  }

  static void pause(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  /** A place that has never answered is more likely mistyped than down. */
  private boolean mayPass(IOException failure) {
    if (!reached) {
      return failure.toString().contains("SafeModeException");
    }
    return !(failure instanceof Lease.LostException
        || failure instanceof AccessControlException
        || failure instanceof AccessDeniedException
        || failure instanceof ClusterStorageCapacityExceededException);
  }
}
