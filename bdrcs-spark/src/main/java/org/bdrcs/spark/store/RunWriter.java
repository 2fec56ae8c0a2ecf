package org.bdrcs.spark.store;

import com.google.common.collect.Maps;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;

/** The one writer of a run's state. Executors may add kept files beside it. */
public final class RunWriter implements Closeable {
  private static final long UPLOAD_NANOS = 2_000_000_000L;

  private final RunFolder folder;
  private final String token = Lease.PREFIX + UUID.randomUUID();
  private final Consumer<String> notes;
  private final Closeable lock;
  private final Journal journal;
  private long lastUpload = System.nanoTime();

  /**
   * Makes the folder if need be, and takes it.
   *
   * @throws InvalidInputException if it cannot be written, or another sweep has it
   */
  public RunWriter(RunFolder folder, Consumer<String> notes) {
    this.folder = folder;
    this.notes = notes;
    journal = new Journal(folder);
    try {
      lock =
          folder.isRemote() ? new Uploader(folder, token, notes) : FolderLock.take(folder, token);
    } catch (IOException failure) {
      throw new InvalidInputException(
          folder.location()
              + " cannot be written ("
              + RunFolder.reason(failure)
              + "); choose another --out",
          failure);
    }
  }

  public RunFolder folder() {
    return folder;
  }

  /**
   * The name of a file that exists only while this sweep holds the folder. By it an executor knows
   * that its path leads to the same folder, and that the driver has not let go.
   */
  public String token() {
    return token;
  }

  /** Brings the folder to a clean state: one record a point, and the plan and description given. */
  public void checkpoint(List<Entry> plan, RunInfo info) throws IOException {
    now(
        () -> {
          journal.save();
          int damaged = journal.compact();
          if (damaged > 0) {
            notes.accept("dropped " + damaged + " torn or damaged line(s) of results.jsonl");
          }
          folder.write(RunFolder.PLAN, out -> Json.MAPPER.writeValue(out, PlanFile.of(plan)));
          folder.write(
              RunFolder.INFO,
              Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(info) + "\n");
          ConfigFile.write(folder, info);
        });
  }

  /**
   * Adds a result, which is durable after the next {@link #sync}, or at a URI soon after.
   *
   * @param replaces whether the folder may hold another of this point
   */
  public void add(Point point, PointResult result, boolean replaces) throws IOException {
    journal.add(ResultLine.of(point, result), replaces);
  }

  public void sync() throws IOException {
    explaining(
        () -> {
          if (!(lock instanceof Uploader uploader)) {
            journal.save();
          } else if (uploader.isIdle() && System.nanoTime() - lastUpload > UPLOAD_NANOS) {
            lastUpload = System.nanoTime();
            uploader.start(journal::save);
          }
        });
  }

  /** The folder, by the key of each point whose sample images it keeps. */
  public Map<String, RunFolder> samples() throws IOException {
    Set<String> keys = new HashSet<>();
    now(() -> keys.addAll(folder.samples()));
    return Maps.toMap(keys, key -> folder);
  }

  /** Does work on the folder. At a URI it comes after earlier work, and waits out an outage. */
  public void later(Retries.Work work) throws IOException {
    if (lock instanceof Uploader uploader) {
      uploader.start(work);
    } else {
      explaining(work);
    }
  }

  /** Likewise, and waits for it. */
  public void now(Retries.Work work) throws IOException {
    later(work);
    if (lock instanceof Uploader uploader) {
      explaining(uploader::drain);
    }
  }

  private void explaining(Retries.Work work) throws IOException {
    try {
      work.run();
    } catch (IOException | UncheckedIOException failure) {
      throw new IOException(
          "results cannot be stored in %s: %s; mend that and run the same command again, which resumes"
              .formatted(folder.location(), RunFolder.reason(failure)),
          failure);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (folder.isRemote() && journal.unsaved().length > 0) {
      Path spare =
          Files.write(Files.createTempFile(RunFolder.PART_PREFIX, ".jsonl"), journal.unsaved());
      notes.accept(
          "the results that could not be sent are in " + spare + "; copy it into the run's folder");
    }
  }
}
