package org.bdrcs.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;

/** Reads a user's file, with a one-line message if that fails. */
@Internal
public final class InputFiles {
  /** The most that one array or buffer holds. */
  public static final int MAX_BYTES = Integer.MAX_VALUE - 16;

  /** Smaller files are copied, since Windows keeps a mapped file locked until it is collected. */
  private static final long MAPPED_FROM = 8 << 20;

  private InputFiles() {}

  /**
   * The whole of a file or pipe.
   *
   * @throws InvalidInputException if it is missing, unreadable or longer than {@code maxBytes}
   */
  public static byte[] read(Path file, long maxBytes) {
    int limit = (int) Math.min(maxBytes, MAX_BYTES);
    try {
      Memory.require(2 * sizeWithin(file, limit), file + ": reading it");
      try (InputStream in = Files.newInputStream(file)) {
        // A pipe gives its size as 0, so the limit is applied to what arrives as well.
        byte[] bytes = in.readNBytes(limit + 1);
        requireWithin(bytes.length, limit, file.toString());
        return bytes;
      }
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  /** As {@link #read}, but a large file is memory-mapped. */
  static ByteBuffer view(Path file) {
    try {
      long size = sizeWithin(file, MAX_BYTES);
      if (size < MAPPED_FROM) {
        return ByteBuffer.wrap(read(file, MAX_BYTES));
      }
      try (FileChannel channel = FileChannel.open(file)) {
        return channel.map(FileChannel.MapMode.READ_ONLY, 0, size);
      } catch (UnsupportedOperationException cannotMap) {
        return ByteBuffer.wrap(read(file, MAX_BYTES));
      }
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  public static void requireWithin(long size, long limit, String name) {
    if (size > limit) {
      String most = Memory.inWords(limit);
      throw new InvalidInputException(
          name + ": the file is larger than the limit of " + most + " for its kind");
    }
  }

  /** The cause of a failure in plain words, without the path. */
  static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }

  private static long sizeWithin(Path file, long limit) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + ": this is a folder; name a file in it");
    }
    long size = Files.size(file);
    requireWithin(size, limit, file.toString());
    return size;
  }

  private static InvalidInputException unreadable(Path file, IOException failure) {
    return new InvalidInputException(file + ": " + reason(failure) + "; check the path", failure);
  }
}
