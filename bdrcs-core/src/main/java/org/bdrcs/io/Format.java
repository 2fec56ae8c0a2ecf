package org.bdrcs.io;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.bdrcs.image.Depth;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.npy.Npy;
import org.bdrcs.io.tiff.TiffWriter;

/** The image formats, by extension, and what each can hold when we write it. */
enum Format {
  PNG(Depth.SIXTEEN_BIT, "png", "\211PNG\r\n\032\n"),
  JPEG(Depth.EIGHT_BIT, "jpg|jpeg|jpe|jfif", "\377\330\377"),
  TIFF(Depth.FLOAT, "tif|tiff", "II[*+]\0|MM\0[*+]"),
  FITS(Depth.FLOAT, "fits|fit|fts", "SIMPLE  ="),
  NPY(Depth.FLOAT, "npy", Npy.MAGIC),
  BMP(Depth.EIGHT_BIT, "bmp", "BM.{13}\0\0\0"),
  PGM(Depth.SIXTEEN_BIT, "pgm", "P[25][\\s#]"),
  PPM(Depth.SIXTEEN_BIT, "ppm", "P[36][\\s#]"),
  PNM(Depth.SIXTEEN_BIT, "pnm", "P[1-6][\\s#]"),
  PBM(Depth.EIGHT_BIT, "pbm", "P[14][\\s#]"),
  GIF(Depth.EIGHT_BIT, "gif", "GIF8[79]a"),
  WEBP(Depth.EIGHT_BIT, "webp", "RIFF....WEBP");

  private static final int MAX_JPEG_SIDE = 65_500;

  private final Depth deepest;
  private final String extensions;
  private final String signature;

  /** The extensions and a file's first bytes are regular expressions. */
  Format(Depth deepest, String extensions, String signature) {
    this.deepest = deepest;
    this.extensions = extensions;
    this.signature = "(?s)(" + signature + ").*";
  }

  static Optional<Format> ofContent(ByteBuffer file) {
    String start = Bytes.text(file.slice(0, Math.min(file.limit(), 32)));
    return Stream.of(values()).filter(format -> start.matches(format.signature)).findFirst();
  }

  static Optional<Format> ofName(String name) {
    return Stream.of(values())
        .filter(format -> extension(name).matches(format.extensions))
        .findFirst();
  }

  /** What follows the last dot, in lower case, or nothing. */
  static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  boolean holdsExif() {
    return this == PNG || this == JPEG || this == TIFF;
  }

  /** Whether it holds stacks, and every type of sample. */
  boolean holdsArrays() {
    return deepest == Depth.FLOAT;
  }

  /** Why we cannot write such pages in this format at all. */
  Optional<String> whyUnwritable(List<Page> pages) {
    Page first = pages.get(0);
    int planes = pages.stream().mapToInt(page -> 1 + page.extras()).sum();
    if (planes > 1 && !holdsArrays()) {
      return Optional.of(this + " cannot hold " + planes + " planes");
    }
    if (this == NPY && !pages.stream().allMatch(first::hasShapeOf)) {
      return Optional.of("one array cannot hold pages of different sizes or types");
    }
    if (this == TIFF && pages.stream().mapToDouble(Page::bytes).sum() > TiffWriter.MOST_BYTES) {
      return Optional.of("TIFF cannot hold more than 4 GB");
    }
    return pages.stream().flatMap(page -> whyUnwritable(page.header()).stream()).findFirst();
  }

  /** The depth at which this format stores a picture of the given depth. */
  Depth stored(Depth depth) {
    return depth.compareTo(deepest) <= 0 ? depth : deepest;
  }

  /** Why we cannot write such a picture in this format at all. */
  Optional<String> whyUnwritable(PictureHeader picture) {
    if (this == PBM || this == GIF || this == WEBP) {
      return Optional.of(this + " is read but not written");
    }
    if (picture.hasAlpha() && this != PNG && this != TIFF) {
      return Optional.of(this + " cannot hold the picture's alpha channel");
    }
    if (picture.channels() > 1 && this == PGM) {
      return Optional.of("PGM cannot hold colour");
    }
    if (picture.size().longerSide() > MAX_JPEG_SIDE && this == JPEG) {
      return Optional.of("JPEG cannot hold a side above " + MAX_JPEG_SIDE + " pixels");
    }
    return Optional.empty();
  }

  /** What such a picture loses in this format, compression aside. */
  List<String> losses(PictureHeader picture) {
    List<String> losses = new ArrayList<>();
    if (stored(picture.depth()) != picture.depth()) {
      String bits = deepest == Depth.EIGHT_BIT ? "8 bits" : "16 bits";
      losses.add(
          picture.depth() == Depth.FLOAT
              ? "samples are clamped between black and white, and scaled to " + bits
              : "16-bit samples are rounded to " + bits);
    }
    if (picture.hasProfile() && !holdsExif()) {
      losses.add("the colour profile is dropped");
    }
    return losses;
  }
}
