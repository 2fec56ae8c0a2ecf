package org.bdrcs.io.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import org.bdrcs.base.Memory;

/** Look-ups in a binary file that leave its position alone. */
public final class Bytes {
  private Bytes() {}

  /** Whether these characters, one byte each, stand at {@code at}. */
  public static boolean match(ByteBuffer file, int at, String expected) {
    if (expected.length() > file.limit() - at) {
      return false;
    }
    for (int i = 0; i < expected.length(); i++) {
      if (file.get(at + i) != (byte) expected.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public static byte[] copy(ByteBuffer part) {
    byte[] bytes = new byte[part.limit()];
    part.get(0, bytes);
    return bytes;
  }

  /** One character a byte. */
  public static String text(ByteBuffer part) {
    return new String(copy(part), StandardCharsets.ISO_8859_1);
  }

  public static ByteBuffer of(String text) {
    return ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** What follows the first bytes. */
  public static ByteBuffer after(ByteBuffer part, int length) {
    return part.slice(length, part.limit() - length);
  }

  public static ByteBuffer join(ByteBuffer first, ByteBuffer second) {
    return ByteBuffer.allocate(first.limit() + second.limit())
        .put(first.duplicate())
        .put(second.duplicate())
        .flip();
  }

  public static void write(ByteBuffer part, OutputStream out) throws IOException {
    Channels.newChannel(out).write(part.duplicate());
  }

  public static ByteBuffer detached(ByteBuffer part) {
    Memory.require(part.limit(), "reading its metadata");
    return ByteBuffer.wrap(copy(part));
  }
}
