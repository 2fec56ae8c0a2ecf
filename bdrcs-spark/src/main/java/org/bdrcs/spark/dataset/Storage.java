package org.bdrcs.spark.dataset;

import com.google.common.base.Throwables;
import com.google.common.hash.Hashing;
import com.google.common.hash.HashingInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.io.PictureFiles;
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
    if (typed.equals("-")) {
      return SweepConfig.parse(
          TextFiles.decode(standardInput(), "the config"),
          "config",
          Locations.parent(Locations.of(typed)),
          overrides);
    }
    String location = Locations.of(typed);
    String text = TextFiles.decode(read(location, Limits.CONFIG_BYTES), location);
    return SweepConfig.parse(text, typed, Locations.parent(location), overrides);
  }

  private static byte[] standardInput() {
    try {
      byte[] text = System.in.readNBytes(Limits.CONFIG_BYTES + 1);
      if (text.length > Limits.CONFIG_BYTES) {
        throw new InvalidInputException(
            "the config is over the limit of " + Limits.CONFIG_BYTES + " bytes");
      }
      return text;
    } catch (IOException failure) {
      throw new UncheckedIOException("the standard input cannot be read", failure);
    }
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

  public boolean isFolder(String location) {
    return find(location).filter(FileTree.Item::folder).isPresent();
  }

  /** The files that a location, a glob or a folder stands for, in order. */
  List<String> expand(String pattern) {
    return access(
        pattern, (tree, glob) -> Glob.expand(tree, glob, PictureFiles::hasPictureExtension));
  }

  /** The images at any depth of a folder, by their paths within it. */
  List<String> imagesUnder(String folder) {
    return filesUnder(folder, PictureFiles::hasPictureExtension);
  }

  /** The files of wanted names at any depth of a folder, by their paths within it. */
  public List<String> filesUnder(String folder, Predicate<String> wanted) {
    return access(folder, (tree, top) -> Glob.filesUnder(tree, top, wanted));
  }

  /** The SHA-256 of a file of any length. */
  public String hash(String location) {
    return access(
        location,
        (tree, file) -> {
          try (var in = new HashingInputStream(Hashing.sha256(), tree.open(file, 0))) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.hash().toString();
          }
        });
  }

  /**
   * The files of a folder at any depth, or those of a glob, by their paths without its fixed
   * folders.
   */
  SortedMap<String, String> filesOf(String pattern, Predicate<String> wanted) {
    SortedMap<String, String> files = new TreeMap<>();
    if (isFolder(pattern)) {
      filesUnder(pattern, wanted).forEach(path -> files.put(path, Locations.child(pattern, path)));
      return files;
    }
    List<String> fixed =
        Stream.of(pattern.split("/+")).filter(part -> !Glob.isPattern(part)).toList();
    for (String location : access(pattern, (tree, glob) -> Glob.expand(tree, glob, wanted))) {
      List<String> parts = new ArrayList<>(List.of(Locations.parent(location).split("/+")));
      fixed.forEach(parts::remove);
      parts.add(Locations.fileName(location));
      files.put(String.join("/", parts), location);
    }
    return files;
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
