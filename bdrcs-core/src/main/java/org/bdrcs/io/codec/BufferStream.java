package org.bdrcs.io.codec;

import java.nio.ByteBuffer;
import java.util.Map;
import javax.imageio.stream.ImageInputStreamImpl;

/** A file as ImageIO's readers see it: uncopied, and with a few bytes replaced. */
final class BufferStream extends ImageInputStreamImpl {
  private final ByteBuffer file;
  private final Map<Integer, Byte> replacements;

  BufferStream(ByteBuffer file, Map<Integer, Byte> replacements) {
    this.file = file;
    this.replacements = replacements;
  }

  @Override
  public int read() {
    bitOffset = 0;
    if (streamPos >= file.limit()) {
      return -1;
    }
    int at = (int) streamPos++;
    return replacements.getOrDefault(at, file.get(at)) & 0xFF;
  }

  @Override
  public int read(byte[] out, int offset, int length) {
    bitOffset = 0;
    if (streamPos >= file.limit()) {
      return length == 0 ? 0 : -1;
    }
    int from = (int) streamPos;
    int count = Math.min(length, file.limit() - from);
    file.get(from, out, offset, count);
    replacements.forEach(
        (at, value) -> {
          if (at >= from && at - from < count) {
            out[offset + at - from] = value;
          }
        });
    streamPos += count;
    return count;
  }

  @Override
  public long length() {
    return file.limit();
  }
}
