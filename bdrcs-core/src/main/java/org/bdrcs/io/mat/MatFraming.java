package org.bdrcs.io.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Checks a MAT file's lengths and checksums. The library checks neither: it would allocate
 * gigabytes for a damaged length, and return damaged values.
 */
final class MatFraming {
  private static final int HEADER_BYTES = 128;
  private static final int TAG_BYTES = 8;
  private static final int COMPRESSED = 15;

  private MatFraming() {}

  /** Throws {@link IOException} or {@link IndexOutOfBoundsException} if the file is damaged. */
  static void check(ByteBuffer source) throws IOException {
    ByteOrder order =
        source.get(HEADER_BYTES - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer file = source.duplicate().order(order);
    for (int at = HEADER_BYTES; at < file.limit(); ) {
      ByteBuffer variable = file.slice(at + TAG_BYTES, file.getInt(at + 4)).order(order);
      if (file.getInt(at) == COMPRESSED) {
        checkChecksum(variable);
      } else {
        checkParts(variable);
      }
      at += TAG_BYTES + variable.limit();
    }
  }

  /** A part is a tag with data padded to 8 bytes, or up to 4 bytes of data inside its tag. */
  private static void checkParts(ByteBuffer variable) throws IOException {
    for (int at = 0; at + TAG_BYTES <= variable.limit(); ) {
      int length = variable.getInt(at) >>> 16 == 0 ? variable.getInt(at + 4) : 0;
      if (length < 0 || length > variable.limit() - at - TAG_BYTES) {
        throw new IOException("a part is longer than its variable");
      }
      at += TAG_BYTES + (length + 7) / 8 * 8;
    }
  }

  private static void checkChecksum(ByteBuffer variable) throws IOException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(variable);
      byte[] discarded = new byte[1 << 14];
      while (!inflater.finished()) {
        if (inflater.inflate(discarded) == 0 && !inflater.finished()) {
          throw new IOException("a compressed variable ends too soon");
        }
      }
    } catch (DataFormatException damaged) {
      throw new IOException(damaged);
    } finally {
      inflater.end();
    }
  }
}
