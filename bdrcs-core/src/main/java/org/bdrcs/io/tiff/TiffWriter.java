package org.bdrcs.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.LongStream;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.io.codec.Axes;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Exif;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.codec.Previews;
import org.bdrcs.io.codec.SampleCodec;
import org.bdrcs.io.codec.StoredBands;
import org.bdrcs.io.codec.TiffFields;
import org.bdrcs.io.codec.TiffStructure;

/**
 * Writes uncompressed TIFF, with all directories first so that ImageJ finds the planes in a row.
 */
public final class TiffWriter {
  /** Offsets have 32 bits, and the directories need some room. */
  public static final long MOST_BYTES = 4_000_000_000L;

  private TiffWriter() {}

  public static void write(List<Page> pages, Page.Pictures pictures, OutputStream out)
      throws IOException {
    ByteOrder order = pages.get(0).metadata().exif.order;
    List<TiffFields> directories = pages.stream().map(page -> directory(page, order)).toList();
    place(pages, directories, 0);
    place(pages, directories, TiffStructure.encode(directories).limit());
    Bytes.write(TiffStructure.encode(directories), out);
    for (int i = 0; i < pages.size(); i++) {
      Page page = pages.get(i);
      Axes axes = Axes.of(List.of(), page.size(), page.bands(), isPlanar(directories.get(i)));
      new StoredBands(pictures.of(i), page.type())
          .write(new SampleCodec(page.type()), order, axes, out);
    }
  }

  /** The fields of gray bands in one strip, but for where that lies. */
  static TiffFields structure(ByteOrder order, Size size, SampleType type, int bands) {
    TiffFields fields = new TiffFields(order);
    fields.putLongs(TIFF.TAG_IMAGE_WIDTH, size.cols());
    fields.putLongs(TIFF.TAG_IMAGE_HEIGHT, size.rows());
    fields.putLongs(TIFF.TAG_ROWS_PER_STRIP, size.rows());
    fields.putShorts(TIFF.TAG_COMPRESSION, 1);
    fields.putShorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, TiffArrayDecoder.GRAY);
    fields.putShorts(TIFF.TAG_SAMPLES_PER_PIXEL, bands);
    fields.putShorts(TIFF.TAG_BITS_PER_SAMPLE, repeated(type.bits(), bands));
    if (type.kind() != 'u') {
      fields.putShorts(
          TIFF.TAG_SAMPLE_FORMAT, repeated(TiffArrayDecoder.KINDS.indexOf(type.kind()) + 1, bands));
    }
    return fields;
  }

  private static TiffFields directory(Page page, ByteOrder order) {
    Metadata metadata = page.metadata();
    TiffFields fields = new TiffFields(order);
    // The baseline requires a resolution, and this one says nothing.
    fields.putRational(TIFF.TAG_X_RESOLUTION, 1);
    fields.putRational(TIFF.TAG_Y_RESOLUTION, 1);
    if (!metadata.exif.fields.containsKey(TIFF.TAG_X_RESOLUTION)) {
      fields.putShorts(TIFF.TAG_RESOLUTION_UNIT, 1);
    }
    fields.putAll(Exif.withGamma(metadata));
    metadata.resolution.putIn(fields);
    fields.putAll(structure(order, page.size(), page.type(), page.bands()));
    int colours = page.header().channels();
    if (colours == 3) {
      fields.putShorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, TiffArrayDecoder.RGB);
    }
    if (page.bands() > colours) {
      long[] extras = new long[page.bands() - colours];
      extras[0] = page.header().hasAlpha() ? TiffArrayDecoder.STRAIGHT_ALPHA : 0;
      fields.putShorts(TIFF.TAG_EXTRA_SAMPLES, extras);
    }
    if (metadata.stack.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1) == page.bands()) {
      fields.putAll(metadata.stack);
    }
    Previews.xmp(metadata).ifPresent(xmp -> fields.put(TIFF.TAG_XMP, TIFF.TYPE_BYTE, xmp));
    metadata
        .first(Metadata.Block.PHOTOSHOP)
        .ifPresent(data -> fields.put(TIFF.TAG_PHOTOSHOP, TIFF.TYPE_BYTE, data));
    if (page.profile() != null) {
      fields.put(TIFF.TAG_ICC_PROFILE, TIFF.TYPE_UNDEFINED, page.profile());
    }
    return fields;
  }

  /** Lays the strips end to end from {@code start}. */
  private static void place(List<Page> pages, List<TiffFields> directories, long start) {
    long next = start;
    for (int i = 0; i < pages.size(); i++) {
      Page page = pages.get(i);
      int strips = isPlanar(directories.get(i)) ? page.bands() : 1;
      long length = page.bytes() / strips;
      directories.get(i).putLongs(TIFF.TAG_STRIP_BYTE_COUNTS, repeated(length, strips));
      long[] offsets = LongStream.iterate(next, at -> at + length).limit(strips).toArray();
      directories.get(i).putLongs(TIFF.TAG_STRIP_OFFSETS, offsets);
      next += page.bytes();
    }
  }

  private static boolean isPlanar(TiffFields directory) {
    return directory.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == TiffArrayDecoder.SEPARATE_PLANES;
  }

  private static long[] repeated(long value, int count) {
    return LongStream.generate(() -> value).limit(count).toArray();
  }
}
