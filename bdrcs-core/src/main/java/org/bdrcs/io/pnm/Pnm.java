package org.bdrcs.io.pnm;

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
import org.bdrcs.io.codec.ArrayDecoder;
import org.bdrcs.io.codec.Axes;
import org.bdrcs.io.codec.Band;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.Layout;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Rows;
import org.bdrcs.io.codec.SampleCodec;
import org.bdrcs.io.codec.StoredBands;

/** Netpbm's PBM, PGM and PPM, plain (P1 to P3) and binary (P4 to P6). */
public final class Pnm {
  private Pnm() {}

  public static Decoder open(ByteBuffer source) throws IOException {
    int kind = source.get(1) - '0';
    ByteBuffer file = source.duplicate().position(2);
    int width = number(file, Integer.MAX_VALUE);
    int height = number(file, Integer.MAX_VALUE);
    boolean bitmap = kind % 3 == 1;
    int white = bitmap ? 1 : number(file, Integer.MAX_VALUE);
    if (white < 1 || white > 0xFFFF) {
      throw new IOException("its maximum value is " + white + ", outside 1..65535");
    }
    Metadata metadata = new Metadata();
    metadata.scaledFrom(white);
    SampleType type = white > 0xFF ? SampleType.UINT16 : SampleType.UINT8;
    Band gray = bitmap ? Band.scaled(0, 1).inverted() : Band.scaled(0, white);
    int bands = kind % 3 == 0 ? 3 : 1;
    Layout layout = Layout.opaque(bands, i -> new Band(i, gray.toValue()), type, Short.BYTES);
    Decoder.Reading<Rows> rows = () -> rows(file.slice(), kind, white, height, width, bands);
    return new ArrayDecoder(height, width, layout, rows, metadata);
  }

  private static Rows rows(ByteBuffer data, int kind, int white, int height, int width, int bands)
      throws IOException {
    long rowBytes =
        kind == 4 ? (width + 7) / 8 : (long) width * bands * (kind > 3 && white > 0xFF ? 2 : 1);
    // One byte of white space, or the CRLF that a Windows program put in its place.
    data.position(data.limit() > rowBytes * height + 1 && Bytes.match(data, 0, "\r\n") ? 2 : 1);
    ArrayDecoder.requireBytes(List.of(rowBytes, (long) height), 1, data.remaining());
    char[] samples = new char[width * height * bands];
    for (int i = 0; i < samples.length; i++) {
      int sample =
          switch (kind) {
            case 1 -> number(data, 1);
            case 2, 3 -> number(data, Integer.MAX_VALUE);
            case 4 ->
                (i % width % 8 == 0 ? data.get() : data.get(data.position() - 1))
                        >> (7 - i % width % 8)
                    & 1;
            default -> white > 0xFF ? data.getChar() : data.get() & 0xFF;
          };
      if (sample > white) {
        throw new IOException("row " + (i / bands / width + 1) + " has a value above " + white);
      }
      samples[i] = (char) sample;
    }
    return (band, row, line) ->
        Arrays.setAll(line, col -> samples[(row * width + col) * bands + band]);
  }

  /** Writes the binary form. Gray stays gray unless {@code colour} is asked for. */
  public static void write(Picture picture, SampleType type, boolean colour, OutputStream out)
      throws IOException {
    Size size = picture.size();
    int bands = colour ? 3 : picture.channels().size();
    String magic = bands == 1 ? "P5\n" : "P6\n";
    Bytes.write(
        Bytes.of(magic + size.cols() + " " + size.rows() + "\n" + (int) type.most() + "\n"), out);
    Axes axes = Axes.of(List.of(), size, bands, false);
    new StoredBands(Collections.nCopies(bands / picture.channels().size(), picture), type)
        .write(new SampleCodec(type), ByteOrder.BIG_ENDIAN, axes, out);
  }

  /** The next number after blanks and comments, of at most so many digits. */
  private static int number(ByteBuffer file, int digits) throws IOException {
    int next = file.get();
    for (boolean comment = false;
        comment || next == '#' || Character.isWhitespace(next);
        next = file.get()) {
      comment = next == '#' || (comment && next != '\n' && next != '\r');
    }
    if (!Character.isDigit(next)) {
      throw new IOException("a number is missing");
    }
    long value = Character.digit(next, 10);
    for (int i = 1;
        i < digits && file.hasRemaining() && Character.isDigit(file.get(file.position()));
        i++) {
      value = Math.min(10 * value + (file.get() - '0'), Integer.MAX_VALUE);
    }
    return (int) value;
  }
}
