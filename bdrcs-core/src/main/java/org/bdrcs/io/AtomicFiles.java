package org.bdrcs.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;

/**
 * Writes a file atomically, by renaming a temporary file in the same folder. Missing folders are
 * made. A failure is an {@link UncheckedIOException} with a one-line message, and leaves what was
 * there.
 */
@Internal
public final class AtomicFiles {
  /** Produces a file's bytes. It may close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  /** Writes UTF-8 text. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(UTF_8));
  }

  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  public static void write(Path file, Content content) {
    checkWritable(file);
    try {
      if (isDeviceOrPipe(file)) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
          content.writeTo(out);
        }
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(
          file + ": could not be written: " + InputFiles.reason(failure), failure);
    }
  }

  /**
   * Checks, without writing anything, that a file could be made here.
   *
   * @throws InvalidInputException if it could not
   */
  public static void checkWritable(Path file) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + ": this is a folder; name a file to write");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new InvalidInputException(file + ": the file is read-only; choose another name");
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder == null || !Files.isDirectory(folder)) {
      Object obstacle = folder == null ? "its root" : folder;
      throw new InvalidInputException(file + ": " + obstacle + " is not a folder; choose another");
    }
    if (!Files.isWritable(folder) && !isDeviceOrPipe(file)) {
      throw new InvalidInputException(file + ": " + folder + " is not writable; choose another");
    }
  }

  private static boolean isDeviceOrPipe(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private static void replace(Path target, Content content) throws IOException {
    // Not createTempFile, whose files only their owner may read.
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".bdrcs-" + tag + ".tmp");
    Path folder = temporary.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(temporary, CREATE_NEW, WRITE), 1 << 16)) {
        temporary.toFile().deleteOnExit();
        keepPermissions(target, temporary);
        content.writeTo(out);
      }
      try (FileOutputStream written = new FileOutputStream(temporary.toFile(), true)) {
        written.getFD().sync();
      }
      Files.move(temporary, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void keepPermissions(Path old, Path temporary) throws IOException {
    if (Files.exists(old)
        && Files.getFileAttributeView(old, PosixFileAttributeView.class) != null) {
      var permissions = Files.getPosixFilePermissions(old);
      if (!permissions.equals(Files.getPosixFilePermissions(temporary))) {
        Files.setPosixFilePermissions(temporary, permissions);
      }
    }
  }
}
