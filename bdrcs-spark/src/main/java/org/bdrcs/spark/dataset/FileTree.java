package org.bdrcs.spark.dataset;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The file system operations that finding and reading inputs need. */
interface FileTree {
  /** What lies at a location. */
  record Item(String name, boolean folder, long length) {}

  Optional<Item> find(String location) throws IOException;

  List<Item> list(String folder) throws IOException;

  byte[] read(String location) throws IOException;
}
