package org.bdrcs.io.codec;

import java.io.IOException;

/**
 * One page of an image file, opened. Opening checks that it is complete and reads its metadata;
 * only {@link #rows} decodes. A fault of the file is an {@link java.io.EOFException} if it ends too
 * soon, and an {@link org.bdrcs.base.InvalidInputException} if the user can be told how to convert
 * it.
 */
public interface Decoder extends AutoCloseable {
  /** A step of reading that is yet to be taken, such as the opening of a page. */
  @FunctionalInterface
  interface Reading<T> {
    T get() throws IOException;
  }

  int width() throws IOException;

  int height() throws IOException;

  Layout layout() throws IOException;

  /** The samples as stored, with no colour management. */
  Rows rows() throws IOException;

  Metadata metadata();

  /** The heap that decoding takes beside the result. */
  default int workBytesPerPixel() {
    return 0;
  }

  @Override
  default void close() {}
}
