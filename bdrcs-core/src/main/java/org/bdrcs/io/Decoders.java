package org.bdrcs.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.bmp.Bmp;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.TiffDirectory;
import org.bdrcs.io.fits.FitsPages;
import org.bdrcs.io.gif.GifDecoder;
import org.bdrcs.io.jpeg.JpegDecoder;
import org.bdrcs.io.npy.Npy;
import org.bdrcs.io.png.Png;
import org.bdrcs.io.pnm.Pnm;
import org.bdrcs.io.tiff.TiffPages;
import org.bdrcs.io.webp.WebpDecoder;
import org.jspecify.annotations.Nullable;

/** Chooses a decoder by a file's first bytes, whatever its extension says. */
final class Decoders {
  private static final Set<String> RAW_EXTENSIONS =
      Set.of(
          "3fr", "arw", "cr2", "cr3", "crw", "dcr", "dng", "erf", "iiq", "kdc", "mef", "mos", "mrw",
          "nef", "nrw", "orf", "pef", "raf", "raw", "rw2", "rwl", "sr2", "srf", "srw", "x3f");
  private static final String RAW_ADVICE =
      "camera raw is not read; develop it to a 16-bit TIFF first (with darktable or RawTherapee,"
          + " for example), without sharpening";

  private Decoders() {}

  /** Whether the file has an image format's signature, even of one that is not read. */
  static boolean isImage(ByteBuffer file) {
    return Format.ofContent(file).isPresent() || advice(file).isPresent();
  }

  /** The pages of a file: one, but for stacks. */
  static List<Decoder.Reading<Decoder>> pages(ByteBuffer file, String name, @Nullable String axes)
      throws IOException {
    Optional<String> advice = advice(file);
    if (advice.isPresent()) {
      throw new InvalidInputException(advice.get());
    }
    boolean rawName = RAW_EXTENSIONS.contains(Format.extension(name));
    Format format =
        Format.ofContent(file)
            .orElseThrow(() -> new InvalidInputException(rawName ? RAW_ADVICE : unknown(file)));
    return switch (format) {
      case PNG -> List.of(() -> new Png(file));
      case JPEG -> List.of(() -> new JpegDecoder(file));
      case WEBP -> List.of(() -> new WebpDecoder(file));
      case BMP -> List.of(() -> new Bmp(file));
      case GIF -> List.of(() -> new GifDecoder(file));
      case PBM, PGM, PPM, PNM -> List.of(() -> Pnm.open(file));
      case NPY -> Npy.pages(file, axes);
      case FITS -> FitsPages.of(file, axes);
      case TIFF -> {
        TiffDirectory first = TiffDirectory.firstIn(file);
        if (rawName || TiffPages.isCameraRaw(first)) {
          throw new InvalidInputException(RAW_ADVICE);
        }
        yield TiffPages.of(first);
      }
    };
  }

  private static Optional<String> advice(ByteBuffer file) {
    if (has(file, 0, "FUJIFILMCCD", "IIRO", "IIRS", "MMOR", "IIU\0", "\0MRM", "FOVb")
        || has(file, 4, "ftypcrx ", "\0\0HEAPCCDR", "\020\0\0\0CR\2")) {
      return Optional.of(RAW_ADVICE);
    }
    if (has(file, 4, "ftyphei", "ftyphev", "ftypmif1", "ftypmsf1", "ftypavi")) {
      return Optional.of(
          "HEIC and AVIF are not read; export it as PNG, TIFF or JPEG first (with heif-convert or"
              + " ImageMagick, for example)");
    }
    if (has(file, 0, "\377\n", "\377O\377Q", "8BPS", "v/1\1", "%PDF-")
        || has(file, 4, "JXL \r", "jP  \r")) {
      return Optional.of(
          "JPEG XL, JPEG 2000, PSD, OpenEXR and PDF are not read; export it as PNG or TIFF first");
    }
    if (has(file, 0, "\037\213", "PK\3\4")) {
      return Optional.of("gzip and zip files, .npz too, are not read; unpack it first");
    }
    return Optional.empty();
  }

  private static String unknown(ByteBuffer file) {
    if (file.limit() == 0) {
      return "the file is empty; copy or export it again";
    }
    return has(file, 0, "version https://git-lfs")
        ? "this is a Git LFS pointer, not the image; run git lfs pull"
        : "this is not an image that can be read; use PNG, JPEG, TIFF, FITS, .npy, BMP, PGM/PPM, GIF or WebP";
  }

  private static boolean has(ByteBuffer file, int at, String... alternatives) {
    return Stream.of(alternatives).anyMatch(expected -> Bytes.match(file, at, expected));
  }
}
