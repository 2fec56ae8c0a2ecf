package org.bdrcs.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.GridPoint;
import org.bdrcs.spark.trial.TrialResult;
import org.jspecify.annotations.Nullable;

/** The one writer of a run's folder. For a Hadoop URI it writes a local copy, and mirrors that. */
public final class RunWriter implements Closeable {
  private final String location;
  private final RunFolder folder;
  private final Closeable lock;
  private final @Nullable Mirror mirror;
  private final Journal journal;

  private RunWriter(String location, RunFolder folder, Closeable lock, @Nullable Mirror mirror) {
    this.location = location;
    this.folder = folder;
    this.lock = lock;
    this.mirror = mirror;
    this.journal = new Journal(folder);
  }

  /**
   * Makes the folder if need be, and takes it.
   *
   * @throws InvalidInputException if it cannot be written, or another sweep has it
   */
  public static RunWriter open(String location, Storage storage) {
    try {
      return Locations.isUri(location) ? openRemote(location, storage) : openLocal(location);
    } catch (IOException failure) {
      throw new InvalidInputException(
          location + " cannot be written (" + failure.getMessage() + "); choose another --out",
          failure);
    }
  }

  /** What a folder holds for these keys, without changing or taking it. */
  public static Map<String, TrialResult> peek(String location, Storage storage, Set<String> keys)
      throws IOException {
    if (!Locations.isUri(location)) {
      return new RunFolder(Locations.path(location)).results(keys);
    }
    RunFolder copy = new RunFolder(Files.createTempDirectory("bdrcs-run-"));
    try {
      new Mirror(location, storage, copy).pull();
      return copy.results(keys);
    } finally {
      FileUtils.deleteQuietly(copy.path().toFile());
    }
  }

  private static RunWriter openLocal(String location) throws IOException {
    RunFolder folder = new RunFolder(Locations.path(location));
    AtomicFiles.checkWritable(folder.resultsFile());
    Files.createDirectories(folder.path());
    try (Stream<Path> files = Files.list(folder.path())) {
      RunFolder.requireOurs(
          location, files.map(file -> String.valueOf(file.getFileName())).toList());
    }
    return new RunWriter(location, folder, FolderLock.take(folder.path()), null);
  }

  private static RunWriter openRemote(String location, Storage storage) throws IOException {
    RunFolder copy = new RunFolder(Files.createTempDirectory("bdrcs-run-"));
    Lease lease = null;
    try {
      Mirror mirror = new Mirror(location, storage, copy);
      lease = mirror.lease();
      mirror.pull();
      return new RunWriter(location, copy, lease, mirror);
    } catch (IOException | RuntimeException failure) {
      FileUtils.deleteQuietly(copy.path().toFile());
      if (lease != null) {
        lease.close();
      }
      throw failure;
    }
  }

  /** The local folder, in which reports may be written too. */
  public RunFolder folder() {
    return folder;
  }

  /** What the previous sweep recorded, if there was one and it can be read. */
  public Optional<RunInfo> previousInfo() {
    try {
      RunInfo info = Json.read(folder.infoFile(), RunInfo.class);
      Json.requireKnownFormat(info.format(), folder.infoFile());
      return Optional.of(info);
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  /**
   * Brings the folder to a clean state: one record a point, and the plan and description given.
   *
   * @return the number of torn or damaged lines that it removed
   */
  public int settle(List<Entry> plan, RunInfo info) throws IOException {
    save();
    int damaged = journal.compact();
    AtomicFiles.write(folder.planFile(), out -> Json.MAPPER.writeValue(out, PlanFile.of(plan)));
    AtomicFiles.write(
        folder.infoFile(),
        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(info) + "\n");
    publish();
    return damaged;
  }

  /** Adds a result, which is durable after the next {@link #sync}. */
  public void add(GridPoint point, TrialResult result) throws IOException {
    journal.add(ResultLine.of(point, result));
  }

  public void sync() throws IOException {
    if (!journal.isSaved()) {
      save();
    }
    if (mirror != null) {
      requireLease();
      mirror.push();
    }
  }

  /** Makes every file of the local folder visible at the run's location. */
  public void publish() throws IOException {
    if (mirror != null) {
      requireLease();
      mirror.pushWhole();
    }
  }

  public void putExhibit(String key, byte[] encoded) {
    AtomicFiles.write(folder.exhibitFile(key), encoded);
  }

  public void removeExhibit(String key) throws IOException {
    Files.deleteIfExists(folder.exhibitFile(key));
  }

  private void save() throws IOException {
    try {
      journal.save();
    } catch (IOException failure) {
      throw new IOException(
          "results cannot be stored in "
              + location
              + ": "
              + failure.getMessage()
              + "; mend that and run the same command again, which resumes",
          failure);
    }
  }

  private void requireLease() throws IOException {
    if (lock instanceof Lease lease) {
      lease.requireHeld();
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (mirror != null) {
      FileUtils.deleteQuietly(folder.path().toFile());
    }
  }
}
