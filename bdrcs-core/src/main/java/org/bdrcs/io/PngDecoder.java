package org.bdrcs.io;

import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/** PNG. The JDK's reader checks no checksum, and passes over the metadata. */
final class PngDecoder extends ImageIoDecoder {
  private static final int BIT_DEPTH = 24;
  private static final int COLOUR_TYPE = 25;

  /** Each chunk of pixel data, from its type to its checksum. */
  private final List<ByteBuffer> pixelChunks = new ArrayList<>();

  private int transparentLevel = -1;

  PngDecoder(ByteBuffer file) throws IOException {
    super(jdkReader("png"), file);
    List<ByteBuffer> others = new ArrayList<>();
    for (int at = 8; !Bytes.match(file, at + 4, "IEND"); ) {
      int length = file.getInt(at);
      if (length < 0 || length > file.limit() - at - 12) {
        throw new EOFException();
      }
      ByteBuffer data = file.slice(at + 8, length);
      if (Bytes.match(file, at + 4, "IDAT")) {
        pixelChunks.add(file.slice(at + 4, length + 8));
      } else if (Bytes.match(file, at + 4, "tRNS") && isPackedGray(file)) {
        // The JDK compares this level with samples that it has already scaled, so hide the chunk.
        transparentLevel = data.getChar(0);
        replacements.put(at + 7, (byte) 's');
      } else {
        others.add(file.slice(at + 4, length + 4));
      }
      at += length + 12;
    }
    PngChunks.read(others, metadata);
  }

  private static boolean isPackedGray(ByteBuffer file) {
    return file.get(BIT_DEPTH) < 8 && file.get(COLOUR_TYPE) == 0;
  }

  @Override
  public Layout layout() throws IOException {
    Layout layout = super.layout();
    return transparentLevel < 0
        ? layout
        : layout.withAlpha(new Band(0, level -> level == transparentLevel ? 0 : 1));
  }

  @Override
  Raster raster() throws IOException {
    for (ByteBuffer chunk : pixelChunks) {
      CRC32 checksum = new CRC32();
      checksum.update(chunk.slice(0, chunk.limit() - 4));
      if ((int) checksum.getValue() != chunk.getInt(chunk.limit() - 4)) {
        throw new IOException("its pixels do not match their checksum");
      }
    }
    return super.raster();
  }
}
