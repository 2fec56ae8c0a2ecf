package org.bdrcs.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a run's state. For a Hadoop URI it writes a local copy, and uploads that. Kept
 * files go straight to the run's location, from here or from the executors.
 */
public final class RunWriter implements Closeable {
  private final SharedFolder shared;
  private final RunFolder folder;
  private final Closeable lock;
  private final @Nullable Uploader remote;
  private final Journal journal;

  private RunWriter(SharedFolder shared, RunFolder folder, Closeable lock) {
    this.shared = shared;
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
    SharedFolder shared = new SharedFolder(location, Lease.PREFIX + UUID.randomUUID(), storage);
    try {
      if (Locations.isUri(location)) {
        Uploader uploader = new Uploader(location, shared.token(), storage, notes);
        return new RunWriter(shared, uploader.local(), uploader);
      }
      RunFolder folder = new RunFolder(Locations.path(location));
      AtomicFiles.checkWritable(folder.resultsFile());
      Files.createDirectories(folder.path());
      RunFolder.requireOurs(location, RunFolder.names(folder.path()));
      return new RunWriter(shared, folder, FolderLock.take(folder.path(), shared.token()));
    } catch (IOException failure) {
      throw new InvalidInputException(
          location + " cannot be written (" + Retries.reason(failure) + "); choose another --out",
          failure);
    }
  }

  /** What a folder holds for these keys, without changing or taking it. */
  public static Map<String, PointResult> peek(
      String location, Storage storage, Collection<String> keys) throws IOException {
    if (!Locations.isUri(location)) {
      return new RunFolder(Locations.path(location)).results(keys);
    }
    try (RemoteFolder remote = new RemoteFolder(location, storage)) {
      remote.pull();
      return remote.local().results(keys);
    }
  }

  /** The folder as executors know it. */
  public SharedFolder shared() {
    return shared;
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

  /**
   * Adds a result, which is durable after the next {@link #sync}.
   *
   * @param replaces whether the folder may hold another of this point
   */
  public void add(Point point, PointResult result, boolean replaces) throws IOException {
    journal.add(ResultLine.of(point, result), replaces);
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
    return new ImageStore(
        shared.files(), shared.location(), folder.path().resolve(ImageStore.INDEX), keys);
  }

  /** Writes a kept file that an executor could not. */
  public void keep(String name, byte[] content) throws IOException {
    Retries.Work work = () -> shared.write(name, content);
    store(remote == null ? work : () -> remote.retrying(work));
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
              + shared.location()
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
