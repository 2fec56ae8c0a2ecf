package org.bdrcs.io;

import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Depth;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;

/**
 * A TIFF page that is an array of numbers of any type, with any number of channels. ImageIO's
 * readers lack most types and clamp floats, so TwelveMonkeys' is shown each strip or tile as plain
 * bytes, and only decompresses it.
 */
final class TiffArrayDecoder implements Decoder {
  static final int GRAY = 1;
  static final int RGB = 2;
  static final int STRAIGHT_ALPHA = 2;
  static final int SEPARATE_PLANES = 2;

  /** NumPy's letter for each sample format, from 1. */
  static final String KINDS = "uifu";

  private static final int WHITE_IS_ZERO = 0;
  private static final int PALETTE = 3;
  private static final int CMYK = 5;
  private static final int ASSOCIATED_ALPHA = 1;
  private static final int DIFFERENCES = 2;
  private static final int FLOAT_DIFFERENCES = 3;

  /** None, LZW, Deflate, PackBits, and Deflate's old number. */
  private static final Set<Long> COMPRESSIONS = Set.of(1L, 5L, 8L, 32_773L, 32_946L);

  private final TiffDirectory directory;
  private final long plane;
  private final SampleType type;
  private final int bands;
  private final boolean planar;
  private final Metadata metadata = new Metadata();

  /**
   * For a page that this class {@link #reads}, or for one of the planes that follow its samples.
   */
  TiffArrayDecoder(TiffDirectory directory, long plane) throws IOException {
    this.directory = directory;
    this.plane = plane;
    type = type(directory).orElseThrow();
    bands = (int) Math.min(0xFFFF, directory.first(Tags.SAMPLES_PER_PIXEL, 1));
    planar = directory.first(Tags.PLANAR, 1) == SEPARATE_PLANES;
    if (directory.first(Tags.COMPRESSION, 1) == 1) {
      long start = plane == 0 ? 0 : directory.first(Tags.STRIP_OFFSETS, 0);
      ArrayDecoder.requireBytes(
          List.of(plane + 1, (long) height(), (long) width(), (long) bands),
          type.bytes(),
          directory.file().limit() - start);
    }
  }

  /**
   * Whether a page is such an array.
   *
   * @param counts whether a palette, or white at zero, only says how to show the samples
   */
  static boolean reads(TiffDirectory directory, boolean counts) {
    Optional<SampleType> type = type(directory);
    long photometric = directory.first(Tags.PHOTOMETRIC, GRAY);
    long bands = directory.first(Tags.SAMPLES_PER_PIXEL, 1);
    boolean unscaled = type.filter(known -> known.depth() == Depth.FLOAT).isPresent();
    return type.isPresent()
        && COMPRESSIONS.contains(directory.first(Tags.COMPRESSION, 1))
        && directory.first(Tags.FILL_ORDER, 1) == 1
        && (photometric == GRAY
            || (photometric == RGB && bands >= 3)
            || (photometric == CMYK && bands >= 4 && !type.get().isWhole())
            || (photometric == PALETTE && counts)
            || (photometric == WHITE_IS_ZERO && (counts || unscaled)));
  }

  static char kind(TiffDirectory directory) {
    long format = directory.first(Tags.SAMPLE_FORMAT, 1);
    return format >= 1 && format <= KINDS.length() ? KINDS.charAt((int) format - 1) : '?';
  }

  private static Optional<SampleType> type(TiffDirectory directory) {
    long bits = directory.first(Tags.BITS_PER_SAMPLE, 1);
    boolean alike =
        LongStream.range(0, directory.count(Tags.BITS_PER_SAMPLE))
            .allMatch(i -> directory.get(Tags.BITS_PER_SAMPLE, i) == bits);
    return SampleType.of(kind(directory), bits).filter(any -> alike);
  }

  /** Whether the picture has the page's own bands. */
  boolean keepsItsLayout() {
    return !layout().isCmyk();
  }

  @Override
  public int width() {
    return side(Tags.WIDTH, 0);
  }

  @Override
  public int height() {
    return side(Tags.HEIGHT, 0);
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public Layout layout() {
    long photometric = directory.first(Tags.PHOTOMETRIC, GRAY);
    int colours = photometric == RGB ? 3 : photometric == CMYK ? 4 : 1;
    long extra =
        directory.first(Tags.EXTRA_SAMPLES, colours == 3 && bands == 4 ? STRAIGHT_ALPHA : 0);
    boolean alpha = bands > colours && (extra == ASSOCIATED_ALPHA || extra == STRAIGHT_ALPHA);
    return Layout.ofArray(bands, colours, alpha, type)
        .decodedInto(bands * type.bytes(), extra == ASSOCIATED_ALPHA);
  }

  @Override
  public Rows rows() throws IOException {
    boolean tiled = directory.count(Tags.TILE_OFFSETS) > 0;
    int chunkRows =
        tiled ? side(Tags.TILE_HEIGHT, 0) : Math.min(height(), side(Tags.ROWS_PER_STRIP, height()));
    int chunkCols = tiled ? side(Tags.TILE_WIDTH, 0) : width();
    int step = planar ? 1 : bands;
    int pixelBytes = step * type.bytes();
    long chunkBytes = limited((double) chunkRows * chunkCols * pixelBytes);
    long bytes = limited((double) width() * height() * bands * type.bytes());
    Memory.require(
        bytes + (directory.first(Tags.COMPRESSION, 1) == 1 ? 0 : 2 * chunkBytes),
        "decompressing it");
    ByteBuffer all = ByteBuffer.allocate((int) bytes).order(directory.file().order());
    ByteBuffer line = ByteBuffer.allocate(chunkCols * pixelBytes).order(all.order());
    int index = 0;
    for (int band = 0; band < bands; band += step) {
      for (long top = 0; top < height(); top += chunkRows) {
        for (long left = 0; left < width(); left += chunkCols) {
          int rows = (int) Math.min(chunkRows, height() - top);
          long offset =
              directory.get(tiled ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS, index) + plane * bytes;
          ByteBuffer chunk =
              chunk(
                  offset,
                  tiled ? Tags.TILE_LENGTHS : Tags.STRIP_LENGTHS,
                  index++,
                  rows,
                  line.limit());
          for (int row = 0; row < rows; row++) {
            undoPrediction(line.put(0, chunk, row * line.limit(), line.limit()), step);
            long pixel = ((long) band * height() + top + row) * width() + left;
            all.put(
                (int) (pixel * pixelBytes),
                line,
                0,
                (int) Math.min(chunkCols, width() - left) * pixelBytes);
          }
        }
      }
    }
    return Rows.of(
        all,
        new SampleCodec(type),
        0,
        (long) width() * step,
        step,
        planar ? (long) width() * height() : 1);
  }

  private int side(int tag, int fallback) {
    return (int) Math.min(Integer.MAX_VALUE, directory.first(tag, fallback));
  }

  private static long limited(double bytes) throws IOException {
    if (bytes <= 0) {
      throw new IOException("its strips or tiles have no size");
    }
    InputFiles.requireWithin((long) bytes, InputFiles.MAX_BYTES, "decompressed");
    return (long) bytes;
  }

  /** The first rows of a strip or tile, decompressed. */
  private ByteBuffer chunk(long offset, int lengths, int index, int rows, int rowBytes)
      throws IOException {
    long compression = directory.first(Tags.COMPRESSION, 1);
    if (compression == 1) {
      return directory.file().slice(Math.toIntExact(offset), rows * rowBytes);
    }
    ByteBuffer packed =
        directory
            .file()
            .slice(Math.toIntExact(offset), Math.toIntExact(directory.get(lengths, index)));
    TiffFields gray =
        TiffWriter.structure(ByteOrder.BIG_ENDIAN, new Size(rows, rowBytes), SampleType.UINT8, 1);
    gray.putShorts(Tags.COMPRESSION, compression);
    gray.putLongs(Tags.STRIP_LENGTHS, packed.limit());
    gray.putLongs(Tags.STRIP_OFFSETS, 0);
    gray.putLongs(Tags.STRIP_OFFSETS, TiffStructure.encode(List.of(gray)).length);
    try (TiffDecoder bytes =
        new TiffDecoder(
            TiffDirectory.firstIn(
                Bytes.join(ByteBuffer.wrap(TiffStructure.encode(List.of(gray))), packed)))) {
      return ByteBuffer.wrap(((DataBufferByte) bytes.raster().getDataBuffer()).getData());
    }
  }

  /**
   * TIFF 6.0, section 14, and Technical Note 3 for floats, whose bytes are sorted by significance
   * first.
   */
  private void undoPrediction(ByteBuffer line, int step) {
    long predictor =
        directory.first(Tags.COMPRESSION, 1) == 1 ? 1 : directory.first(Tags.PREDICTOR, 1);
    int size = type.bytes();
    int width = predictor == DIFFERENCES ? size : 1;
    for (int at = step * width; predictor != 1 && at < line.limit(); at += width) {
      SampleCodec.putBits(
          line,
          at,
          width,
          SampleCodec.getBits(line, at, width)
              + SampleCodec.getBits(line, at - step * width, width));
    }
    if (predictor == FLOAT_DIFFERENCES) {
      byte[] sorted = Bytes.copy(line);
      int count = sorted.length / size;
      for (int i = 0; i < sorted.length; i++) {
        line.put(
            i % count * size
                + (line.order() == ByteOrder.BIG_ENDIAN ? i / count : size - 1 - i / count),
            sorted[i]);
      }
    } else if (predictor != 1 && predictor != DIFFERENCES) {
      throw new InvalidInputException(
          "predictor " + predictor + " is not read; save it without one");
    }
  }
}
