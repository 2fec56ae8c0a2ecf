package org.bdrcs.spark.dataset;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.io.TextFiles;
import org.bdrcs.spark.config.Limits;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Overrides;
import org.bdrcs.spark.config.SweepConfig;
import org.jspecify.annotations.Nullable;

/** Reads any location: a local path, a Hadoop URI or a bundled image. Thread-safe. */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_BYTES = 2_000_000_000;

  /** FAT dates files to two seconds. */
  private static final int COARSEST_CLOCK_MILLIS = 2000;

  /** Made for the first URI, since local files need no Spark on the class path. */
  private @Nullable HadoopFiles hadoop;

  private Storage() {}

  public static Storage ofThisProcess() {
    return new Storage();
  }

  public synchronized HadoopFiles hadoop() {
    if (hadoop == null) {
      hadoop = new HadoopFiles();
    }
    return hadoop;
  }

  /** The file system of a path or a URI. */
  public FileTree tree(String location) {
    return Locations.isUri(location) ? hadoop() : new LocalFiles();
  }

  /** The config at a path or URI as the user typed it, with the command line's changes. */
  public SweepConfig config(String typed, Overrides overrides) {
    String location = Locations.of(typed);
    String text = TextFiles.decode(read(location, Limits.CONFIG_BYTES), location);
    return SweepConfig.parse(text, typed, Locations.parent(location), overrides);
  }

  public byte[] read(String location) {
    return Locations.isDataset(location)
        ? Manifest.resource(Locations.datasetPart(location))
        : read(location, MAX_BYTES);
  }

  /** The length of a file, or nothing if there is no file. */
  public OptionalLong length(String location) {
    return find(location).filter(item -> !item.folder()).stream()
        .mapToLong(FileTree.Item::length)
        .findAny();
  }

  /**
   * A text that changes when a file does. There is none for a file that changed just now, since a
   * coarse clock would hide a second change.
   */
  Optional<String> stamp(String location) {
    return Locations.isDataset(location)
        ? Optional.empty()
        : find(location)
            .filter(item -> Instant.now().toEpochMilli() - item.modified() > COARSEST_CLOCK_MILLIS)
            .map(
                item ->
                    item.length()
                        + " "
                        + item.modified()
                        + " "
                        + access(location, FileTree::version));
  }

  boolean isFolder(String location) {
    return find(location).filter(FileTree.Item::folder).isPresent();
  }

  /** The files that a location, a glob or a folder stands for, in order. */
  List<String> expand(String pattern) {
    return access(pattern, Glob::expand);
  }

  /** The names of the files in a folder. */
  List<String> list(String folder) {
    return access(folder, FileTree::fileNames);
  }

  /** The images at any depth of a folder, by their paths within it. */
  List<String> imagesUnder(String folder) {
    return access(folder, Glob::imagesUnder);
  }

  byte[] read(String location, int maxBytes) {
    long length =
        length(location)
            .orElseThrow(
                () -> new InvalidInputException(location + ": no such file; check the path"));
    if (length > maxBytes) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s has %,d bytes, and the limit for such a file is %,d; is it the right one?",
              location,
              length,
              maxBytes));
    }
    Memory.require(length, "reading " + location);
    return access(location, FileTree::read);
  }

  private Optional<FileTree.Item> find(String location) {
    return access(location, FileTree::find);
  }

  private interface Operation<T> {
    T apply(FileTree tree, String location) throws IOException;
  }

  private <T> T access(String location, Operation<T> operation) {
    try {
      return operation.apply(tree(location), location);
    } catch (AccessDeniedException denied) {
      throw new InvalidInputException(location + " cannot be read: permission denied", denied);
    } catch (IOException failure) {
      // S3's clients wrap the cause in messages that say nothing.
      String reason =
          Stream.of(failure, Throwables.getRootCause(failure))
              .map(each -> String.valueOf(each.getMessage()).lines().findFirst().orElse(""))
              .reduce((outer, root) -> outer.contains(root) ? outer : outer + ": " + root)
              .orElseThrow();
      throw new InvalidInputException(
          location + " cannot be read: " + reason, new ReadFailure(failure));
    }
  }

  /** Whether this was thrown because a file system failed, which another try may get past. */
  public static boolean mayPass(Throwable failure) {
    return failure.getCause() instanceof ReadFailure;
  }

  private static final class ReadFailure extends IOException {
    private static final long serialVersionUID = 1;

    ReadFailure(IOException cause) {
      super(cause);
    }
  }
}
