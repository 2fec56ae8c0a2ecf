package org.bdrcs.io.bmp;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.ArrayDecoder;
import org.bdrcs.io.codec.Band;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.ImageIoDecoder;
import org.bdrcs.io.codec.ImageIoEncoder;
import org.bdrcs.io.codec.Layout;
import org.bdrcs.io.codec.Resolution;
import org.bdrcs.io.codec.Rows;
import org.bdrcs.io.codec.SampleCodec;

/**
 * BMP. A version 5 header can point to a profile, which the JDK's reader is kept from applying. It
 * also passes over the fourth byte of plain 32-bit pixels, where Pillow and others put alpha.
 */
public final class Bmp extends ImageIoDecoder {
  /** Where the pixels a metre are, across and then down. */
  private static final int RESOLUTION = 38;

  private static final int PIXELS_OFFSET = 10;
  private static final int HEADER = 14;
  private static final int VERSION_3_LENGTH = 40;
  private static final int VERSION_5_LENGTH = 124;
  private static final int HEIGHT = HEADER + 8;
  private static final int BITS = HEADER + 14;
  private static final int COMPRESSION = HEADER + 16;
  private static final int COLOUR_SPACE = HEADER + 56;
  private static final int PROFILE_OFFSET = HEADER + 112;
  private static final int PROFILE_LENGTH = HEADER + 116;

  private final ByteBuffer file;
  private final boolean undeclaredAlpha;

  public Bmp(ByteBuffer source) throws IOException {
    super(jdkReader("bmp"), source);
    file = source.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    // The tags MBED and sRGB, stored backwards.
    if (file.getInt(HEADER) == VERSION_5_LENGTH && Bytes.match(file, COLOUR_SPACE, "DEBM")) {
      int start = HEADER + file.getInt(PROFILE_OFFSET);
      metadata.profile = Bytes.copy(file.slice(start, file.getInt(PROFILE_LENGTH)));
      for (int i = 0; i < 4; i++) {
        replacements.put(COLOUR_SPACE + i, (byte) "BGRs".charAt(i));
      }
    }
    boolean full = file.getInt(HEADER) >= VERSION_3_LENGTH;
    if (full) {
      metadata.resolution = Resolution.of(file.getInt(RESOLUTION), file.getInt(RESOLUTION + 4), 1);
    }
    undeclaredAlpha =
        full
            && file.getShort(BITS) == Integer.SIZE
            && file.getInt(COMPRESSION) == 0
            && fourthByteTells();
  }

  public static void write(Picture picture, Resolution resolution, OutputStream out)
      throws IOException {
    Resolution metric = resolution.in(1);
    ByteBuffer file = ImageIoEncoder.encode(picture, SampleType.UINT8, "bmp", 0);
    if (metric.unitsPerMetre() > 0) {
      file.order(ByteOrder.LITTLE_ENDIAN).position(RESOLUTION);
      file.putInt((int) Math.round(metric.across())).putInt((int) Math.round(metric.down()));
    }
    Bytes.write(file.rewind(), out);
  }

  /** Padding is all 0 or all 255. */
  private boolean fourthByteTells() throws IOException {
    int start = file.getInt(PIXELS_OFFSET);
    List<Long> sides = List.of((long) width(), (long) height());
    int end = start + ArrayDecoder.requireBytes(sides, 4, (long) file.limit() - start);
    byte first = file.get(start + 3);
    boolean tells = first != 0 && first != -1;
    for (int at = start + 3; at < end && !tells; at += 4) {
      tells = file.get(at) != first;
    }
    return tells;
  }

  @Override
  public Layout layout() throws IOException {
    return undeclaredAlpha
        ? Layout.opaque(3, colour -> Band.scaled(2 - colour, 255), SampleType.UINT8, 0)
            .withAlpha(Band.scaled(3, 255))
        : super.layout();
  }

  @Override
  public Rows rows() throws IOException {
    if (!undeclaredAlpha) {
      return super.rows();
    }
    long rowBytes = 4L * width();
    boolean upwards = file.getInt(HEIGHT) > 0;
    long top = file.getInt(PIXELS_OFFSET) + (upwards ? (height() - 1) * rowBytes : 0);
    return Rows.of(
        file, new SampleCodec(SampleType.UINT8), top, upwards ? -rowBytes : rowBytes, 4, 1);
  }
}
