package org.bdrcs.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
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
import org.bdrcs.io.InputFiles;
import org.bdrcs.io.codec.ArrayDecoder;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.Layout;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Rows;
import org.bdrcs.io.codec.SampleCodec;
import org.bdrcs.io.codec.TiffDirectory;
import org.bdrcs.io.codec.TiffFields;
import org.bdrcs.io.codec.TiffStructure;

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
  private final long compression;
  private final Metadata metadata = new Metadata();

  /** For a page that this class {@link #reads}, or a plane that follows its samples. */
  TiffArrayDecoder(TiffDirectory directory, long plane) throws IOException {
    this.directory = directory;
    this.plane = plane;
    type = type(directory).orElseThrow();
    bands = (int) Math.min(0xFFFF, directory.first(TIFF.TAG_SAMPLES_PER_PIXEL, 1));
    planar = directory.first(TIFF.TAG_PLANAR_CONFIGURATION, 1) == SEPARATE_PLANES;
    compression = directory.first(TIFF.TAG_COMPRESSION, 1);
    if (compression == 1) {
      long start = plane == 0 ? 0 : directory.first(TIFF.TAG_STRIP_OFFSETS, 0);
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
    long photometric = directory.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, GRAY);
    long bands = directory.first(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    boolean unscaled = type.filter(known -> known.depth() == Depth.FLOAT).isPresent();
    return type.isPresent()
        && COMPRESSIONS.contains(directory.first(TIFF.TAG_COMPRESSION, 1))
        && directory.first(TIFF.TAG_FILL_ORDER, 1) == 1
        && (photometric == GRAY
            || (photometric == RGB && bands >= 3)
            || (photometric == CMYK && bands >= 4 && !type.get().isWhole())
            || (photometric == PALETTE && counts)
            || (photometric == WHITE_IS_ZERO && (counts || unscaled)));
  }

  static char kind(TiffDirectory directory) {
    long format = directory.first(TIFF.TAG_SAMPLE_FORMAT, 1);
    return format >= 1 && format <= KINDS.length() ? KINDS.charAt((int) format - 1) : '?';
  }

  private static Optional<SampleType> type(TiffDirectory directory) {
    long bits = directory.first(TIFF.TAG_BITS_PER_SAMPLE, 1);
    boolean alike =
        LongStream.range(0, directory.count(TIFF.TAG_BITS_PER_SAMPLE))
            .allMatch(i -> directory.get(TIFF.TAG_BITS_PER_SAMPLE, i) == bits);
    return SampleType.of(kind(directory), bits).filter(any -> alike);
  }

  /** Whether the picture has the page's own bands. */
  boolean keepsItsLayout() {
    return !layout().isCmyk();
  }

  @Override
  public int width() {
    return side(TIFF.TAG_IMAGE_WIDTH, 0);
  }

  @Override
  public int height() {
    return side(TIFF.TAG_IMAGE_HEIGHT, 0);
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public Layout layout() {
    long photometric = directory.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, GRAY);
    int colours = photometric == RGB ? 3 : photometric == CMYK ? 4 : 1;
    long extra =
        directory.first(TIFF.TAG_EXTRA_SAMPLES, colours == 3 && bands == 4 ? STRAIGHT_ALPHA : 0);
    boolean alpha = bands > colours && (extra == ASSOCIATED_ALPHA || extra == STRAIGHT_ALPHA);
    return Layout.ofArray(bands, colours, alpha, type)
        .decodedInto(bands * type.bytes(), extra == ASSOCIATED_ALPHA);
  }

  @Override
  public Rows rows() throws IOException {
    boolean tiled = directory.count(TIFF.TAG_TILE_OFFSETS) > 0;
    int chunkRows =
        tiled
            ? side(TIFF.TAG_TILE_HEIGTH, 0)
            : Math.min(height(), side(TIFF.TAG_ROWS_PER_STRIP, height()));
    int chunkCols = tiled ? side(TIFF.TAG_TILE_WIDTH, 0) : width();
    int step = planar ? 1 : bands;
    int pixelBytes = step * type.bytes();
    long chunkBytes = limited((double) chunkRows * chunkCols * pixelBytes);
    long bytes = limited((double) width() * height() * bands * type.bytes());
    Memory.require(bytes + (compression == 1 ? 0 : 2 * chunkBytes), "decompressing it");
    ByteBuffer all = ByteBuffer.allocate((int) bytes).order(directory.file().order());
    ByteBuffer line = ByteBuffer.allocate(chunkCols * pixelBytes).order(all.order());
    int index = 0;
    for (int band = 0; band < bands; band += step) {
      for (long top = 0; top < height(); top += chunkRows) {
        for (long left = 0; left < width(); left += chunkCols) {
          int rows = (int) Math.min(chunkRows, height() - top);
          ByteBuffer chunk = chunk(tiled, index++, plane * bytes, new Size(rows, line.limit()));
          int length = (int) Math.min(chunkCols, width() - left) * pixelBytes;
          for (int row = 0; row < rows; row++) {
            undoPrediction(line.put(0, chunk, row * line.limit(), line.limit()), step);
            long pixel = ((long) band * height() + top + row) * width() + left;
            all.put((int) (pixel * pixelBytes), line, 0, length);
          }
        }
      }
    }
    long bandStep = planar ? (long) width() * height() : 1;
    return Rows.of(all, new SampleCodec(type), 0, (long) width() * step, step, bandStep);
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

  /** The first rows of a strip or tile, decompressed. The size is in bytes. */
  private ByteBuffer chunk(boolean tiled, int index, long skipped, Size size) throws IOException {
    long offset =
        skipped + directory.get(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS, index);
    if (compression == 1) {
      return directory.file().slice(Math.toIntExact(offset), size.area());
    }
    long length =
        directory.get(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS, index);
    ByteBuffer packed = directory.file().slice(Math.toIntExact(offset), Math.toIntExact(length));
    TiffFields gray = TiffWriter.structure(ByteOrder.BIG_ENDIAN, size, SampleType.UINT8, 1);
    gray.putShorts(TIFF.TAG_COMPRESSION, compression);
    gray.putLongs(TIFF.TAG_STRIP_BYTE_COUNTS, packed.limit());
    ByteBuffer file = TiffStructure.encode(List.of(gray), TIFF.TAG_STRIP_OFFSETS, packed);
    try (TiffDecoder bytes = new TiffDecoder(TiffDirectory.firstIn(file))) {
      return ByteBuffer.wrap(((DataBufferByte) bytes.raster().getDataBuffer()).getData());
    }
  }

  /** TIFF 6.0, section 14. The bytes of floats are sorted by significance (Technical Note 3). */
  private void undoPrediction(ByteBuffer line, int step) {
    long predictor = compression == 1 ? 1 : directory.first(TIFF.TAG_PREDICTOR, 1);
    int size = type.bytes();
    int width = predictor == DIFFERENCES ? size : 1;
    for (int at = step * width; predictor != 1 && at < line.limit(); at += width) {
      long before = SampleCodec.getBits(line, at - step * width, width);
      SampleCodec.putBits(line, at, width, before + SampleCodec.getBits(line, at, width));
    }
    if (predictor == FLOAT_DIFFERENCES) {
      byte[] sorted = Bytes.copy(line);
      int count = sorted.length / size;
      for (int i = 0; i < sorted.length; i++) {
        int place = line.order() == ByteOrder.BIG_ENDIAN ? i / count : size - 1 - i / count;
        line.put(i % count * size + place, sorted[i]);
      }
    } else if (predictor != 1 && predictor != DIFFERENCES) {
      throw new InvalidInputException(
          "predictor " + predictor + " is not read; save it without one");
    }
  }
}
