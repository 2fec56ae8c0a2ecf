package org.bdrcs.io.gif;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.ImageIoDecoder;

/** GIF. */
public final class GifDecoder extends ImageIoDecoder {
  public GifDecoder(ByteBuffer file) throws IOException {
    super(jdkReader("gif"), file);
    if (Stream.of("\0;", ";\0", "\0\0")
        .noneMatch(end -> Bytes.match(file, file.limit() - 2, end))) {
      throw new EOFException();
    }
    if (reader.getNumImages(true) > 1) {
      metadata.losses.add("only the first frame of the animation is kept");
    }
  }
}
