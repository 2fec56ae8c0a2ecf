package org.bdrcs.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.jspecify.annotations.Nullable;

/** The one writer of a run's folder. For a Hadoop URI it writes a local copy, and uploads that. */
public final class RunWriter implements Closeable {
  private final String location;
  private final RunFolder folder;
  private final Closeable lock;
  private final @Nullable Uploader remote;
  private final Journal journal;

  private RunWriter(String location, RunFolder folder, Closeable lock) {
    this.location = location;
    this.folder = folder;
    this.lock = lock;
    this.remote = lock instanceof Uploader uploader ? uploader : null;
    this.journal = new Journal(folder);
  }

  /**
   * Makes the folder if need be, and takes it.
   *
   * @throws InvalidInputException if it cannot be written, or another sweep has it
   */
  public static RunWriter open(String location, Storage storage, Consumer<String> notes) {
    try {
      if (!Locations.isUri(location)) {
        return openLocal(location);
      }
      Uploader uploader = new Uploader(location, storage, notes);
      return new RunWriter(location, uploader.local(), uploader);
    } catch (IOException failure) {
      throw new InvalidInputException(
          location + " cannot be written (" + Retries.reason(failure) + "); choose another --out",
          failure);
    }
  }

  /** What a folder holds for these keys, without changing or taking it. */
  public static Map<String, PointResult> peek(String location, Storage storage, Set<String> keys)
      throws IOException {
    if (!Locations.isUri(location)) {
      return new RunFolder(Locations.path(location)).results(keys);
    }
    try (RemoteFolder remote = new RemoteFolder(location, storage)) {
      remote.pull();
      return remote.local().results(keys);
    }
  }

  private static RunWriter openLocal(String location) throws IOException {
    RunFolder folder = new RunFolder(Locations.path(location));
    AtomicFiles.checkWritable(folder.resultsFile());
    Files.createDirectories(folder.path());
    RunFolder.requireOurs(location, RunFolder.names(folder.path()));
    return new RunWriter(location, folder, FolderLock.take(folder.path()));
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
  public int checkpoint(List<Entry> plan, RunInfo info) throws IOException {
    store(journal::save);
    if (remote != null) {
      remote.drain();
    }
    int damaged = journal.compact();
    AtomicFiles.write(folder.planFile(), out -> Json.MAPPER.writeValue(out, PlanFile.of(plan)));
    AtomicFiles.write(
        folder.infoFile(),
        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(info) + "\n");
    publish();
    return damaged;
  }

  /** Adds a result, which is durable after the next {@link #sync}. */
  public void add(Point point, PointResult result) throws IOException {
    journal.add(ResultLine.of(point, result));
  }

  public void sync() throws IOException {
    if (!journal.isSaved()) {
      store(journal::save);
    }
    if (remote != null) {
      store(remote::push);
    }
  }

  /** Makes every file of the local folder visible at the run's location. */
  public void publish() throws IOException {
    if (remote != null) {
      store(remote::publish);
    }
  }

  /**
   * Opens the folder's restored images, and removes those that this plan replaces.
   *
   * @param keys the key of the point that each image is to show, by the image's name
   */
  public ImageStore images(Map<String, String> keys) throws IOException {
    Destination destination = remote == null ? new Destination.Local(folder.path()) : remote;
    return new ImageStore(destination, folder.path().resolve(ImageStore.INDEX), keys);
  }

  public void putSamples(String key, byte[] encoded) {
    AtomicFiles.write(folder.sampleFile(key), encoded);
  }

  public void removeSamples(String key) throws IOException {
    Files.deleteIfExists(folder.sampleFile(key));
  }

  private void store(Retries.Work work) throws IOException {
    try {
      work.run();
    } catch (IOException failure) {
      throw new IOException(
          "results cannot be stored in "
              + location
              + ": "
              + Retries.reason(failure)
              + "; mend that and run the same command again, which resumes",
          failure);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
