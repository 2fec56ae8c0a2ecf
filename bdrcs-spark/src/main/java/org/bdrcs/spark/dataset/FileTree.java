package org.bdrcs.spark.dataset;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.bdrcs.io.AtomicFiles;

/** The operations of a file system, local or remote. Thread-safe. */
public interface FileTree {
  /**
   * What lies at a location.
   *
   * @param modified in milliseconds since 1970
   */
  record Item(String name, boolean folder, long length, long modified) {}

  Optional<Item> find(String location) throws IOException;

  List<Item> list(String folder) throws IOException;

  /** The names of the files in a folder, in order. None if there is no such folder. */
  default List<String> fileNames(String folder) throws IOException {
    return find(folder).isEmpty()
        ? List.of()
        : list(folder).stream().filter(item -> !item.folder()).map(Item::name).sorted().toList();
  }

  /** A file's bytes from an offset on. */
  InputStream open(String location, long offset) throws IOException;

  default byte[] read(String location) throws IOException {
    try (InputStream in = open(location, 0)) {
      return in.readAllBytes();
    }
  }

  /** Writes a file, and makes its folders. */
  void write(String location, AtomicFiles.Content content) throws IOException;

  /** Removes a file if it is there. */
  void delete(String location) throws IOException;

  /** Anything besides its length and its date that changes when a file does. */
  default String version(String location) throws IOException {
    return "";
  }
}
