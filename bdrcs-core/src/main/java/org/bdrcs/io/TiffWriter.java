package org.bdrcs.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.LongStream;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;

/**
 * Writes uncompressed TIFF. All directories come first, as ImageJ needs the planes to follow each
 * other.
 */
final class TiffWriter {
  /** Offsets have 32 bits, and the directories need some room. */
  static final long MOST_BYTES = 4_000_000_000L;

  private TiffWriter() {}

  static void write(List<Page> pages, Page.Pictures pictures, OutputStream out) throws IOException {
    ByteOrder order = pages.get(0).metadata().exif.order;
    List<TiffFields> directories = pages.stream().map(page -> directory(page, order)).toList();
    place(pages, directories, 0);
    place(pages, directories, TiffStructure.encode(directories).length);
    out.write(TiffStructure.encode(directories));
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
    fields.putLongs(Tags.WIDTH, size.cols());
    fields.putLongs(Tags.HEIGHT, size.rows());
    fields.putLongs(Tags.ROWS_PER_STRIP, size.rows());
    fields.putShorts(Tags.COMPRESSION, 1);
    fields.putShorts(Tags.PHOTOMETRIC, TiffArrayDecoder.GRAY);
    fields.putShorts(Tags.SAMPLES_PER_PIXEL, bands);
    fields.putShorts(Tags.BITS_PER_SAMPLE, repeated(type.bits(), bands));
    if (type.kind() != 'u') {
      fields.putShorts(
          Tags.SAMPLE_FORMAT, repeated(TiffArrayDecoder.KINDS.indexOf(type.kind()) + 1, bands));
    }
    return fields;
  }

  private static TiffFields directory(Page page, ByteOrder order) {
    Metadata metadata = page.metadata();
    TiffFields fields = new TiffFields(order);
    // The baseline requires a resolution, and this one says nothing.
    fields.putRational(Tags.X_RESOLUTION, 1);
    fields.putRational(Tags.Y_RESOLUTION, 1);
    if (!metadata.exif.fields.containsKey(Tags.X_RESOLUTION)) {
      fields.putShorts(Tags.RESOLUTION_UNIT, 1);
    }
    fields.putAll(Exif.withGamma(metadata));
    metadata.resolution.putIn(fields);
    fields.putAll(structure(order, page.size(), page.type(), page.bands()));
    int colours = page.header().channels();
    if (colours == 3) {
      fields.putShorts(Tags.PHOTOMETRIC, TiffArrayDecoder.RGB);
    }
    if (page.bands() > colours) {
      long[] extras = new long[page.bands() - colours];
      extras[0] = page.header().hasAlpha() ? TiffArrayDecoder.STRAIGHT_ALPHA : 0;
      fields.putShorts(Tags.EXTRA_SAMPLES, extras);
    }
    if (metadata.stack.number(Tags.SAMPLES_PER_PIXEL, 1) == page.bands()) {
      fields.putAll(metadata.stack);
    }
    Previews.xmp(metadata).ifPresent(xmp -> fields.put(Tags.XMP, TiffFields.BYTE, xmp));
    metadata
        .first(Metadata.Block.PHOTOSHOP)
        .ifPresent(data -> fields.put(Tags.PHOTOSHOP, TiffFields.BYTE, data));
    if (page.profile() != null) {
      fields.put(Tags.PROFILE, TiffFields.UNDEFINED, page.profile());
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
      directories.get(i).putLongs(Tags.STRIP_LENGTHS, repeated(length, strips));
      directories
          .get(i)
          .putLongs(
              Tags.STRIP_OFFSETS,
              LongStream.iterate(next, at -> at + length).limit(strips).toArray());
      next += page.bytes();
    }
  }

  private static boolean isPlanar(TiffFields directory) {
    return directory.number(Tags.PLANAR, 1) == TiffArrayDecoder.SEPARATE_PLANES;
  }

  private static long[] repeated(long value, int count) {
    return LongStream.generate(() -> value).limit(count).toArray();
  }
}
