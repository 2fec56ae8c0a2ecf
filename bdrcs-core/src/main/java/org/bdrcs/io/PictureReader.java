package org.bdrcs.io;

import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/** From a file's bytes to an upright picture, with a one-line message for any fault. */
final class PictureReader {
  private interface Reading<T> {
    T from(Decoder decoder) throws IOException;
  }

  private static final int PROFILE_SPACE_OFFSET = 16;
  private static final String TRUNCATED =
      "the file is truncated: it ends before the image does; copy or export it again";

  private PictureReader() {}

  static PictureHeader header(ByteBuffer file, String name) {
    return withDecoder(file, name, PictureReader::headerOf);
  }

  static Picture read(ByteBuffer file, String name) {
    return withDecoder(file, name, PictureReader::decode);
  }

  private static <T> T withDecoder(ByteBuffer file, String name, Reading<T> reading) {
    try (Decoder decoder = Decoders.open(file, name)) {
      return reading.from(decoder);
    } catch (InvalidInputException refusal) {
      throw new InvalidInputException(name + ": " + refusal.getMessage(), refusal);
    } catch (IOException | RuntimeException fault) {
      // ImageIO's readers throw all kinds of unchecked exceptions on a damaged file.
      throw new InvalidInputException(name + ": " + describe(fault), fault);
    }
  }

  private static String describe(Throwable fault) {
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof OutOfMemoryError error) {
      throw error;
    }
    if (root instanceof EOFException
        || root instanceof BufferUnderflowException
        || root.getClass() == IndexOutOfBoundsException.class) {
      return TRUNCATED;
    }
    String detail = root instanceof IOException ? root.getMessage() : null;
    return "the image is damaged or of a kind that is not read"
        + (detail == null ? "" : " (" + detail.replaceAll("\\s+", " ").strip() + ")")
        + "; export it again as PNG or TIFF";
  }

  private static PictureHeader headerOf(Decoder decoder) throws IOException {
    int width = decoder.width();
    int height = decoder.height();
    if (width < 1 || height < 1) {
      throw new IOException("it claims a size of " + height + "x" + width);
    }
    if ((long) width * height > PictureFiles.MAX_PIXELS) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%dx%d pixels are above the limit of %d megapixels; crop or shrink the image",
              height,
              width,
              PictureFiles.MAX_PIXELS / 1_000_000));
    }
    Layout layout = decoder.layout();
    return new PictureHeader(
        decoder.orientation().upright(new Size(height, width)),
        Math.min(3, layout.colours().size()),
        layout.alpha() != null,
        layout.depth(),
        !layout.isCmyk() && matchingProfile(decoder, layout) != null);
  }

  private static Picture decode(Decoder decoder) throws IOException {
    PictureHeader header = headerOf(decoder);
    Layout layout = decoder.layout();
    long workBytesPerPixel =
        (long) layout.bytesPerPixel()
            + decoder.workBytesPerPixel()
            + (layout.isCmyk() ? Float.BYTES : 0);
    Memory.require(
        header.heapBytes() + workBytesPerPixel * header.size().area(),
        "reading " + header.size() + " pixels");

    Raster raster = decoder.raster();
    Orientation orientation = decoder.orientation();
    List<float[]> colours =
        layout.colours().stream().map(band -> band.read(raster, orientation)).toList();
    Band alphaBand = layout.alpha();
    float[] alpha = alphaBand == null ? null : alphaBand.read(raster, orientation);
    for (float[] colour : colours) {
      if (alpha != null && layout.premultiplied()) {
        divide(colour, alpha);
      }
      if (layout.depth() == Depth.FLOAT) {
        requireFinite(colour, header.size());
      }
    }
    byte[] profile = matchingProfile(decoder, layout);
    Picture picture =
        Picture.of(
            header.size(),
            layout.depth(),
            layout.isCmyk() ? Cmyk.toRgb(colours, profile) : colours);
    picture = alpha == null ? picture : picture.withAlpha(alpha);
    if (layout.isCmyk()) {
      return picture;
    }
    picture = picture.withTone(DeclaredTone.of(profile, decoder.gamma()));
    return profile == null ? picture : picture.withProfile(profile);
  }

  /** The profile, unless an editor has left one for another colour space. */
  private static byte @Nullable [] matchingProfile(Decoder decoder, Layout layout) {
    byte[] profile = decoder.profile();
    String space = layout.isCmyk() ? "CMYK" : layout.colours().size() == 1 ? "GRAY" : "RGB ";
    return profile != null && Bytes.match(ByteBuffer.wrap(profile), PROFILE_SPACE_OFFSET, space)
        ? profile
        : null;
  }

  private static void divide(float[] colour, float[] alpha) {
    for (int i = 0; i < colour.length; i++) {
      colour[i] = alpha[i] > 0 ? colour[i] / alpha[i] : 0;
    }
  }

  private static void requireFinite(float[] channel, Size size) {
    for (int i = 0; i < channel.length; i++) {
      if (!Float.isFinite(channel[i])) {
        throw new InvalidInputException(
            String.format(
                Locale.ROOT,
                "the pixel in row %d, column %d is NaN or infinite; replace such pixels first",
                i / size.cols() + 1,
                i % size.cols() + 1));
      }
    }
  }
}
