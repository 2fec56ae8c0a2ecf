package org.bdrcs.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Keeps other sweeps out of a folder on a Hadoop file system, which has no locks.
 *
 * <p>Each sweep keeps rewriting a file of its own, and goes on only when no other is fresh, so of
 * two that start together at most one does. A fresh file may be that of a driver that was killed
 * and is now restarted. So the newcomer watches it, until it is renewed or runs out. Ages are by
 * the file system's clock.
 */
final class Lease implements Closeable {
  static final String PREFIX = ".lease-";
  private static final Duration TERM = Duration.ofSeconds(30);
  private static final long RENEWAL_MILLIS = 3000;
  private static final long WATCH_MILLIS = 500;

  /** Another sweep found this lease run out. */
  static final class LostException extends IOException {
    private static final long serialVersionUID = 1;

    LostException(Path folder) {
      super("another sweep took over " + folder);
    }
  }

  private final FileSystem system;
  private final Path file;
  private final Timer renewals = new Timer("bdrcs-lease", true);
  private boolean released;
  private volatile boolean lost;

  Lease(RunFolder folder, String name) throws IOException {
    system = folder.storage().hadoop().fileSystem(folder.location());
    file = new Path(folder.location(), name);
  }

  /**
   * Waits for the folder, and then keeps it.
   *
   * @throws InvalidInputException if a living sweep has it
   */
  void take(Consumer<String> notes) throws IOException {
    Map<String, Long> first = rivals();
    if (!first.isEmpty()) {
      notes.accept(
          "%s was in use just now; waiting up to %d s to see whether it still is"
              .formatted(file.getParent(), TERM.toSeconds()));
    }
    for (Map<String, Long> fresh = first; !fresh.isEmpty(); fresh = rivals()) {
      if (!first.entrySet().containsAll(fresh.entrySet())) {
        throw FolderLock.busy(file.getParent().toString());
      }
      Retries.pause(WATCH_MILLIS);
    }
    renewals.schedule(
        new TimerTask() {
          @Override
          public void run() {
            renew();
          }
        },
        RENEWAL_MILLIS,
        RENEWAL_MILLIS);
  }

  void requireHeld() throws LostException {
    if (lost) {
      throw new LostException(file.getParent());
    }
  }

  /** Writes this lease, removes those that have run out, and gives the times of the others. */
  private Map<String, Long> rivals() throws IOException {
    system.create(file, true).close();
    long now = system.getFileStatus(file).getModificationTime();
    Map<String, Long> fresh = new HashMap<>();
    for (FileStatus other : system.listStatus(file.getParent())) {
      String name = other.getPath().getName();
      if (name.startsWith(PREFIX) && !name.equals(file.getName())) {
        if (now - other.getModificationTime() < TERM.toMillis()) {
          fresh.put(name, other.getModificationTime());
        } else {
          system.delete(other.getPath(), false);
        }
      }
    }
    return fresh;
  }

  private synchronized void renew() {
    try {
      lost = lost || (!released && !system.exists(file));
      if (!lost && !released) {
        system.create(file, true).close();
      }
    } catch (IOException passing) {
      System.getLogger(Lease.class.getName())
          .log(System.Logger.Level.DEBUG, "the lease will be renewed at the next try", passing);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    released = true;
    renewals.cancel();
    system.delete(file, false);
  }
}
