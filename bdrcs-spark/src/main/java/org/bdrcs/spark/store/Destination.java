package org.bdrcs.spark.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.io.AtomicFiles;

/**
 * Where large files of a run go directly, without a local copy. Names are relative to the run's
 * folder.
 */
interface Destination {
  /** Does work that writes this many bytes, perhaps later and more than once. */
  void submit(int bytes, Retries.Work work) throws IOException;

  /** For submitted work. */
  void write(String name, byte[] content) throws IOException;

  /** Removes a file if it is there. */
  void delete(String name) throws IOException;

  /** The names of the files in one folder. None if there is no such folder. */
  List<String> list(String folder) throws IOException;

  /** A folder of this machine. */
  record Local(Path root) implements Destination {
    @Override
    public void submit(int bytes, Retries.Work work) throws IOException {
      work.run();
    }

    @Override
    public void write(String name, byte[] content) {
      AtomicFiles.write(root.resolve(name), content);
    }

    @Override
    public void delete(String name) throws IOException {
      Files.deleteIfExists(root.resolve(name));
    }

    @Override
    public List<String> list(String folder) throws IOException {
      return RunFolder.names(root.resolve(folder));
    }
  }
}
