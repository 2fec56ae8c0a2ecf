package org.bdrcs.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.codec.ArrayDecoder;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.TiffDirectory;

/** Finds the pages of a TIFF file that hold its images, and chooses each one's decoder. */
public final class TiffPages {
  private static final int DNG_VERSION = 50706;
  private static final int DEPTH = 32997;
  private static final int METAMORPH_PLANES = 33629;
  private static final int REDUCED_OR_MASK = 0b101;
  private static final int OLD_REDUCED = 2;
  private static final int SENSOR_MOSAIC = 32803;
  private static final int SENSOR_LINEAR = 34892;
  private static final int MOST_SUB_DIRECTORIES = 8;
  private static final Pattern IMAGEJ_PLANES =
      Pattern.compile("\\AImageJ=.*?\\nimages=(\\d{1,9})", Pattern.DOTALL);
  private static final Map<Long, String> UNREAD_COMPRESSIONS =
      Map.of(
          34712L, "JPEG 2000", 34887L, "LERC", 34925L, "LZMA", 50000L, "Zstandard", 50001L, "WebP");

  private TiffPages() {}

  /** Most raw formats are TIFF files whose first image is a small preview. */
  public static boolean isCameraRaw(TiffDirectory first) {
    return first.count(DNG_VERSION) > 0
        || Stream.concat(Stream.of(first), below(first))
            .map(directory -> directory.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 0))
            .anyMatch(photometric -> photometric == SENSOR_MOSAIC || photometric == SENSOR_LINEAR);
  }

  public static List<Decoder.Reading<Decoder>> of(TiffDirectory first) throws IOException {
    List<Long> offsets = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    BitSet skipped = new BitSet();
    boolean leftOut = false;
    for (long offset = first.offset(); offset != 0 && seen.add(offset); ) {
      ArrayDecoder.requireFew(seen.size());
      TiffDirectory directory = first.at(offset);
      leftOut |= isAuxiliary(directory) || directory.count(TIFF.TAG_SUB_IFD) > 0;
      int before = offsets.size();
      (isAuxiliary(directory) ? below(directory) : Stream.of(directory))
          .filter(page -> !isAuxiliary(page))
          .forEach(page -> offsets.add(page.offset()));
      skipped.set(seen.size() - 1, offsets.size() == before);
      offset = directory.next();
    }
    if (offsets.isEmpty()) {
      offsets.add(first.offset());
      skipped.clear(0);
      leftOut = seen.size() > 1;
    }
    TiffDirectory main = first.at(offsets.get(0));
    boolean counts = TiffMetadata.isCalibrated(TiffMetadata.description(main));
    boolean reducedCopies = leftOut;
    List<Decoder.Reading<Decoder>> pages = new ArrayList<>();
    for (long offset : offsets) {
      pages.add(
          () -> {
            TiffDirectory directory = first.at(offset);
            Decoder page = open(directory, 0, counts);
            TiffMetadata.read(
                offset == main.offset() ? first : directory, directory, skipped, page);
            if (reducedCopies) {
              page.metadata().dropped.add("thumbnails, masks and reduced copies");
            }
            return page;
          });
    }
    long planes = declaredPlanes(main);
    if (planes > pages.size()) {
      // ImageJ's large stacks and MetaMorph's have one directory, and their planes follow each
      // other.
      if (pages.size() > 1
          || main.first(TIFF.TAG_COMPRESSION, 1) != 1
          || !TiffArrayDecoder.reads(main, counts)) {
        throw new EOFException();
      }
      ArrayDecoder.requireFew(planes);
      LongStream.range(1, planes).forEach(plane -> pages.add(() -> open(main, plane, counts)));
    }
    return pages;
  }

  private static long declaredPlanes(TiffDirectory directory) {
    String description = TiffMetadata.description(directory);
    if (directory.first(DEPTH, 1) > 1 || description.contains("\"truncated\": true")) {
      throw new InvalidInputException("its planes share one page; save it with a page for each");
    }
    Matcher images = IMAGEJ_PLANES.matcher(description);
    if (!images.find()) {
      return directory.count(METAMORPH_PLANES);
    }
    // An image is a page of RGB to ImageJ, but some programs count each of its channels.
    long count = Long.parseLong(images.group(1));
    long samples = Math.max(1, directory.first(TIFF.TAG_SAMPLES_PER_PIXEL, 1));
    double bytes =
        endOfData(directory, TIFF.TAG_STRIP_OFFSETS, TIFF.TAG_STRIP_BYTE_COUNTS)
            - directory.first(TIFF.TAG_STRIP_OFFSETS, 0);
    boolean roomForAll =
        directory.next() == 0
            && directory.first(TIFF.TAG_COMPRESSION, 1) == 1
            && count * bytes <= directory.file().limit();
    return description.contains("\nchannels=" + samples + "\n") && !roomForAll
        ? count / samples
        : count;
  }

  private static Decoder open(TiffDirectory directory, long plane, boolean counts)
      throws IOException {
    if (!directory.isComplete(TIFF.TAG_IMAGE_DESCRIPTION)
        || !directory.isComplete(TIFF.TAG_ICC_PROFILE)
        || endOfData(directory, TIFF.TAG_STRIP_OFFSETS, TIFF.TAG_STRIP_BYTE_COUNTS)
            > directory.file().limit()
        || endOfData(directory, TIFF.TAG_TILE_OFFSETS, TIFF.TAG_TILE_BYTE_COUNTS)
            > directory.file().limit()) {
      throw new EOFException();
    }
    String compression = UNREAD_COMPRESSIONS.get(directory.first(TIFF.TAG_COMPRESSION, 1));
    if (compression != null) {
      throw new InvalidInputException(
          compression + " compression is not read; save it with LZW, Deflate or none");
    }
    return TiffArrayDecoder.reads(directory, counts)
        ? new TiffArrayDecoder(directory, plane)
        : new TiffDecoder(directory);
  }

  private static long endOfData(TiffDirectory directory, int offsets, int lengths) {
    return LongStream.range(0, Math.min(directory.count(offsets), directory.count(lengths)))
        .map(i -> directory.get(offsets, i) + directory.get(lengths, i))
        .max()
        .orElse(0);
  }

  private static boolean isAuxiliary(TiffDirectory directory) {
    return (directory.first(TIFF.TAG_SUBFILE_TYPE, 0) & REDUCED_OR_MASK) != 0
        || directory.first(TIFF.TAG_OLD_SUBFILE_TYPE, 1) == OLD_REDUCED;
  }

  private static Stream<TiffDirectory> below(TiffDirectory directory) {
    return LongStream.range(0, Math.min(MOST_SUB_DIRECTORIES, directory.count(TIFF.TAG_SUB_IFD)))
        .mapToObj(i -> directory.at(directory.get(TIFF.TAG_SUB_IFD, i)));
  }
}
