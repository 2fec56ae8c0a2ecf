package org.bdrcs.spark.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;

/** Keeps other sweeps out of a local folder. The system frees it when its process dies. */
final class FolderLock implements Closeable {
  /** On POSIX, closing a second channel to a locked file would drop the first one's lock. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private final Path token;

  private FolderLock(Path file, FileChannel channel, Path token) {
    this.file = file;
    this.token = token;
    this.channel = channel;
  }

  /** Takes the folder, and keeps an empty file named {@code token} in it meanwhile. */
  static FolderLock take(RunFolder run, String token) throws IOException {
    Path folder = Locations.path(run.location());
    AtomicFiles.checkWritable(folder.resolve(RunFolder.RESULTS));
    Files.createDirectories(folder);
    run.requireOurs();
    Path file = folder.toRealPath().resolve(RunFolder.LOCK);
    if (!HELD_HERE.add(file)) {
      throw busy(folder.toString());
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file, CREATE, WRITE);
      if (channel.tryLock() == null) {
        throw busy(folder.toString());
      }
      // Removes the tokens that killed sweeps left behind.
      for (String name : run.names("")) {
        if (name.startsWith(Lease.PREFIX)) {
          Files.delete(folder.resolve(name));
        }
      }
      return new FolderLock(file, channel, Files.createFile(folder.resolve(token)));
    } catch (IOException | RuntimeException failure) {
      HELD_HERE.remove(file);
      if (channel != null) {
        channel.close();
      }
      throw failure;
    }
  }

  static InvalidInputException busy(String folder) {
    return new InvalidInputException(
        "another sweep is writing to " + folder + "; wait for it, or choose another --out");
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(token);
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
