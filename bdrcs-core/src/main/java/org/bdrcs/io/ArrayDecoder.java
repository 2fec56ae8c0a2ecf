package org.bdrcs.io;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.bdrcs.base.InvalidInputException;

/** A page whose samples lie in its file as a plain array. */
record ArrayDecoder(int height, int width, Layout layout, Rows rows, Metadata metadata)
    implements Decoder {
  /** The most planes of one file. */
  static final int MAX_PLANES = 100_000;

  /**
   * The bytes of an array with these axes, which must all be in the file.
   *
   * @param available the bytes from the array's start to the file's end
   */
  static int requireBytes(List<Long> axes, int sampleBytes, long available) throws IOException {
    double bytes = sampleBytes;
    for (long axis : axes) {
      if (axis < 1) {
        throw new IOException("it has an axis of length " + axis);
      }
      bytes *= (double) axis;
    }
    if (bytes > available) {
      throw new EOFException();
    }
    return (int) bytes;
  }

  static void requireFew(long planes) {
    if (planes > MAX_PLANES) {
      throw new InvalidInputException(
          "its planes are above the limit of " + MAX_PLANES + "; split the stack");
    }
  }

  static long product(List<Long> axes) {
    return axes.stream().reduce(1L, (a, b) -> a * b);
  }
}
