package org.bdrcs.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;

/**
 * Reads and writes image files. Safe to call from many threads.
 *
 * <p>PNG, JPEG, TIFF, BMP, PBM/PGM/PPM, GIF and WebP are read, by content and not by extension. A
 * picture is turned upright as its EXIF orientation says. Its samples are those in the file, with
 * the colour profile beside them; only CMYK is converted, to sRGB. PNG, JPEG, TIFF, BMP and PGM/PPM
 * are written.
 *
 * <p>A file that is missing, truncated, of another format, above {@link #MAX_PIXELS} or too large
 * for the heap gives an {@link InvalidInputException} that names the cause.
 */
public final class PictureFiles {
  public static final int MAX_PIXELS = 250_000_000;

  private PictureFiles() {}

  public static Picture read(Path file) {
    return PictureReader.read(InputFiles.view(file), file.toString());
  }

  /** Reads a file's bytes; {@code name} is for messages. */
  public static Picture read(byte[] bytes, String name) {
    return PictureReader.read(ByteBuffer.wrap(bytes), name);
  }

  /** What {@link #read} would give, without decoding. Damage among the pixels goes unseen. */
  public static PictureHeader header(Path file) {
    return PictureReader.header(InputFiles.view(file), file.toString());
  }

  public static PictureHeader header(byte[] bytes, String name) {
    return PictureReader.header(ByteBuffer.wrap(bytes), name);
  }

  /**
   * Writes a picture whole or not at all, in the format that the extension names, at the picture's
   * depth or the nearest that the format has. Samples are rounded and clamped, except in a float
   * TIFF.
   *
   * @throws InvalidInputException as {@link #checkWritable} does
   * @throws UncheckedIOException if writing fails; an existing file is then left as it was
   */
  public static void write(Picture picture, Path file) {
    Format format = formatFor(file.toString(), PictureHeader.of(picture));
    AtomicFiles.write(file, out -> PictureWriter.write(picture, format, out));
  }

  /** The bytes that {@link #write} puts in a file with this extension, such as {@code "png"}. */
  public static byte[] encode(Picture picture, String extension) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      PictureWriter.write(picture, formatFor("." + extension, PictureHeader.of(picture)), out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return out.toByteArray();
  }

  /**
   * Checks, before any work is done, that such a picture can be written here.
   *
   * @return a warning for each thing that the format would lose: depth, or the colour profile
   * @throws InvalidInputException if the place is not writable, the extension names no format that
   *     is written, or that format cannot hold the picture's alpha or colour
   */
  public static List<String> checkWritable(Path file, PictureHeader picture) {
    AtomicFiles.checkWritable(file);
    return formatFor(file.toString(), picture).losses(picture).stream()
        .map(loss -> file + ": " + loss + "; " + lossless(picture) + " would keep everything")
        .toList();
  }

  /**
   * The file name for a result in an output folder: the input's own if its extension can hold the
   * picture, and otherwise that name with {@code .png}, or {@code .tif} for floats.
   */
  @Internal
  public static String outputName(Path input, PictureHeader picture) {
    String name = String.valueOf(input.getFileName());
    Optional<Format> format = Format.ofName(name);
    if (format
        .filter(f -> f.whyUnwritable(picture).isEmpty() && f.losses(picture).isEmpty())
        .isPresent()) {
      return name;
    }
    return (format.isPresent() ? name.substring(0, name.lastIndexOf('.')) : name)
        + lossless(picture);
  }

  /** Whether a name ends as those of the formats that are read do, in any letter case. */
  @Internal
  public static boolean hasPictureExtension(String name) {
    return Format.ofName(name).isPresent();
  }

  private static Format formatFor(String name, PictureHeader picture) {
    Format format =
        Format.ofName(name)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        name
                            + ": the extension names no format that is written; use .png, .tif,"
                            + " .jpg, .bmp, .pgm or .ppm"));
    Optional<String> whyUnwritable = format.whyUnwritable(picture);
    if (whyUnwritable.isPresent()) {
      throw new InvalidInputException(
          name + ": " + whyUnwritable.get() + "; use " + lossless(picture));
    }
    return format;
  }

  private static String lossless(PictureHeader picture) {
    return picture.depth() == Depth.FLOAT ? ".tif" : ".png";
  }
}
