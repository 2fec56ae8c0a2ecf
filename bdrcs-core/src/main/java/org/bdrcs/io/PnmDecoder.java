package org.bdrcs.io;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.bdrcs.image.SampleType;

/** Netpbm's PBM, PGM and PPM, plain (P1 to P3) and binary (P4 to P6). */
final class PnmDecoder implements Decoder {
  private final ByteBuffer file;
  private final boolean plain;
  private final boolean bitmap;
  private final int channels;
  private final int width;
  private final int height;
  private final int white;
  private final Metadata metadata = new Metadata();

  PnmDecoder(ByteBuffer source) throws IOException {
    int kind = source.get(1) - '0';
    file = source.duplicate().position(2);
    plain = kind <= 3;
    bitmap = kind % 3 == 1;
    channels = kind % 3 == 0 ? 3 : 1;
    width = number();
    height = number();
    white = bitmap ? 1 : number();
    if (white < 1 || white > 0xFFFF) {
      throw new IOException("its maximum value is " + white + ", outside 1..65535");
    }
    metadata.scaledFrom(white);
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public Layout layout() {
    return Layout.opaque(
        channels,
        index -> bitmap ? Band.scaled(index, 1).inverted() : Band.scaled(index, white),
        white > 0xFF ? SampleType.UINT16 : SampleType.UINT8,
        Short.BYTES);
  }

  @Override
  public Rows rows() throws IOException {
    if (!plain) {
      skipHeaderEnd();
    }
    if (file.remaining() < (long) width * height * channels / (bitmap ? 8 : 1)) {
      throw new EOFException();
    }
    WritableRaster raster =
        Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, width, height, channels, null);
    short[] line = new short[width * channels];
    for (int row = 0; row < height; row++) {
      for (int i = 0; i < line.length; i++) {
        int sample = plain ? plainSample() : binarySample(i);
        if (sample < 0 || sample > white) {
          throw new IOException("row " + (row + 1) + " has a value outside 0.." + white);
        }
        line[i] = (short) sample;
      }
      raster.setDataElements(0, row, width, 1, line);
    }
    return Rows.of(raster);
  }

  /** One byte of white space, or the CRLF that a Windows program put in its place. */
  private void skipHeaderEnd() {
    long rowBytes = bitmap ? (width + 7) / 8 : (long) width * channels * (white > 0xFF ? 2 : 1);
    if (file.get() == '\r' && file.remaining() > rowBytes * height && peek() == '\n') {
      file.get();
    }
  }

  private int plainSample() throws IOException {
    if (!bitmap) {
      return number();
    }
    skipBlanks();
    return file.get() - '0';
  }

  private int binarySample(int index) {
    if (bitmap) {
      int eight = index % 8 == 0 ? file.get() : file.get(file.position() - 1);
      return (eight >> (7 - index % 8)) & 1;
    }
    return white > 0xFF ? file.getChar() : file.get() & 0xFF;
  }

  private int number() throws IOException {
    skipBlanks();
    int start = file.position();
    long value = 0;
    while (file.hasRemaining() && peek() >= '0' && peek() <= '9') {
      value = Math.min(10 * value + (file.get() - '0'), Integer.MAX_VALUE);
    }
    if (file.position() == start) {
      throw new IOException("a number is missing at byte " + start);
    }
    return (int) value;
  }

  private void skipBlanks() {
    for (boolean comment = false; ; file.get()) {
      byte next = peek();
      comment = next == '#' || (comment && next != '\n' && next != '\r');
      if (!comment && !Character.isWhitespace(next & 0xFF)) {
        return;
      }
    }
  }

  private byte peek() {
    return file.get(file.position());
  }
}
