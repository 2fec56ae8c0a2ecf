package org.bdrcs.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;

/** Netpbm's PBM, PGM and PPM, plain (P1 to P3) and binary (P4 to P6). */
final class Pnm implements Decoder {
  private final ByteBuffer file;
  private final boolean plain;
  private final boolean bitmap;
  private final int channels;
  private final int width;
  private final int height;
  private final int white;
  private final Metadata metadata = new Metadata();

  Pnm(ByteBuffer source) throws IOException {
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
    short[] samples = new short[width * height * channels];
    for (int i = 0; i < samples.length; i++) {
      int sample = plain ? plainSample() : binarySample(i % width);
      if (sample < 0 || sample > white) {
        throw new IOException(
            "row " + (i / channels / width + 1) + " has a value outside 0.." + white);
      }
      samples[i] = (short) sample;
    }
    return (band, row, line) ->
        Arrays.setAll(line, col -> (char) samples[(row * width + col) * channels + band]);
  }

  /** Writes the binary form. Gray stays gray unless {@code colour} is asked for. */
  static void write(Picture picture, SampleType type, boolean colour, OutputStream out)
      throws IOException {
    Size size = picture.size();
    int bands = colour ? 3 : picture.channels().size();
    String magic = bands == 1 ? "P5\n" : "P6\n";
    Bytes.write(
        Bytes.of(magic + size.cols() + " " + size.rows() + "\n" + (int) type.most() + "\n"), out);
    new StoredBands(Collections.nCopies(bands / picture.channels().size(), picture), type)
        .write(
            new SampleCodec(type),
            ByteOrder.BIG_ENDIAN,
            Axes.of(List.of(), size, bands, false),
            out);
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
