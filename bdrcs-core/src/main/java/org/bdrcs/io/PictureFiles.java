package org.bdrcs.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Page;

/**
 * Reads and writes image files. Safe to call from many threads.
 *
 * <p>PNG, JPEG, TIFF, FITS, NumPy's .npy, BMP, PBM/PGM/PPM, GIF and WebP are read, by content and
 * not by extension; of a stack, its first plane. A picture is turned upright as its EXIF
 * orientation says. Its samples are those in the file, with the colour profile beside them; only
 * CMYK is converted, to sRGB. All but PBM, GIF and WebP are written, with as much of the picture's
 * metadata as they hold.
 *
 * <p>A file that is missing, truncated, of another format, above {@link #MAX_PIXELS} or too large
 * for the heap gives an {@link InvalidInputException} that names the cause.
 */
public final class PictureFiles {
  public static final int MAX_PIXELS = 250_000_000;

  private PictureFiles() {}

  public static Picture read(Path file) {
    return ImageFile.open(file).first();
  }

  /** Reads a file's bytes; {@code name} is for messages. */
  public static Picture read(byte[] bytes, String name) {
    return ImageFile.open(bytes, name).first();
  }

  /** What {@link #read} would give, without decoding. Damage among the pixels goes unseen. */
  public static PictureHeader header(Path file) {
    return ImageFile.open(file).planes().get(0);
  }

  public static PictureHeader header(byte[] bytes, String name) {
    return ImageFile.open(bytes, name).planes().get(0);
  }

  /**
   * Writes a picture whole or not at all, in the format that the extension names, at the picture's
   * depth or the nearest that the format has. Samples are rounded and clamped, except as floats in
   * TIFF, FITS or .npy.
   *
   * @throws InvalidInputException as {@link #checkWritable} does
   * @throws UncheckedIOException if writing fails; an existing file is then left as it was
   */
  public static void write(Picture picture, Path file) {
    PictureWriter writer = writer(file.toString(), Page.of(picture));
    AtomicFiles.write(file, out -> writer.write(page -> List.of(picture), out));
  }

  /** The bytes that {@link #write} puts in a file with this extension, such as {@code "png"}. */
  public static byte[] encode(Picture picture, String extension) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      writer("." + extension, Page.of(picture)).write(page -> List.of(picture), out);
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
    return writer(
            file.toString(),
            new Page(picture, 0, SampleType.of(picture.depth()), null, new Metadata()))
        .warnings();
  }

  /** Whether a name ends as those of the formats that are read do, in any letter case. */
  @Internal
  public static boolean hasPictureExtension(String name) {
    return Format.ofName(name).isPresent();
  }

  private static PictureWriter writer(String name, Page page) {
    return new PictureWriter(name, List.of(page), WriteOptions.DEFAULT);
  }
}
