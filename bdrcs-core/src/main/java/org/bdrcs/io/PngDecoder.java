package org.bdrcs.io;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;

/** PNG. The JDK's reader checks no checksum, and passes over the profile and the orientation. */
final class PngDecoder extends ImageIoDecoder {
  private static final int BIT_DEPTH = 24;
  private static final int COLOUR_TYPE = 25;
  private static final int MAX_PROFILE_BYTES = 16 << 20;

  /** Each chunk of pixel data, from its type to its checksum. */
  private final List<ByteBuffer> pixelChunks = new ArrayList<>();

  private int transparentLevel = -1;
  private double gamma;

  PngDecoder(ByteBuffer file) throws IOException {
    super(jdkReader("png"), file);
    for (int at = 8; !Bytes.match(file, at + 4, "IEND"); ) {
      int length = file.getInt(at);
      if (length < 0 || length > file.limit() - at - 12) {
        throw new EOFException();
      }
      ByteBuffer data = file.slice(at + 8, length);
      if (Bytes.match(file, at + 4, "IDAT")) {
        pixelChunks.add(file.slice(at + 4, length + 8));
      } else if (Bytes.match(file, at + 4, "eXIf")) {
        orientation = Orientation.ofExif(data);
      } else if (Bytes.match(file, at + 4, "iCCP")) {
        profile = inflateProfile(data);
      } else if (Bytes.match(file, at + 4, "gAMA") && length == Integer.BYTES) {
        gamma = 1e5 / data.getInt(0);
      } else if (Bytes.match(file, at + 4, "tRNS") && isPackedGray(file)) {
        // The JDK compares this level with samples that it has already scaled, so hide the chunk.
        transparentLevel = data.getChar(0);
        replacements.put(at + 7, (byte) 's');
      }
      at += length + 12;
    }
  }

  private static boolean isPackedGray(ByteBuffer file) {
    return file.get(BIT_DEPTH) < 8 && file.get(COLOUR_TYPE) == 0;
  }

  @Override
  public double gamma() {
    return gamma;
  }

  @Override
  public Layout layout() throws IOException {
    Layout layout = super.layout();
    return transparentLevel < 0
        ? layout
        : layout.withAlpha(new Band(0, level -> level == transparentLevel ? 0 : 1));
  }

  @Override
  public Raster raster() throws IOException {
    for (ByteBuffer chunk : pixelChunks) {
      CRC32 checksum = new CRC32();
      checksum.update(chunk.slice(0, chunk.limit() - 4));
      if ((int) checksum.getValue() != chunk.getInt(chunk.limit() - 4)) {
        throw new IOException("its pixels do not match their checksum");
      }
    }
    return super.raster();
  }

  private static byte[] inflateProfile(ByteBuffer chunk) throws IOException {
    int nameLength = 0;
    while (chunk.get(nameLength) != 0) {
      nameLength++;
    }
    byte[] bytes = Bytes.copy(chunk);
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(bytes, nameLength + 2, bytes.length))) {
      return in.readNBytes(MAX_PROFILE_BYTES);
    }
  }
}
