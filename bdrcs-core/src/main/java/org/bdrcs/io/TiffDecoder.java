package org.bdrcs.io;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.LongStream;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Depth;

/**
 * TIFF. TwelveMonkeys' reader knows every compression and predictor but clamps floats to 0..1, so
 * it is told that they are whole numbers, and their bits are reinterpreted. It has no 64-bit whole
 * numbers: doubles go to the JDK's reader.
 */
final class TiffDecoder extends ImageIoDecoder {
  private static final int BITS_PER_SAMPLE = 258;
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int STRIP_OFFSETS = 273;
  private static final int SAMPLES_PER_PIXEL = 277;
  private static final int STRIP_LENGTHS = 279;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_LENGTHS = 325;
  private static final int SUB_DIRECTORIES = 330;
  private static final int SAMPLE_FORMAT = 339;
  private static final int PROFILE = 34675;
  private static final int DNG_VERSION = 50706;

  private static final int UNSIGNED = 1;
  private static final int SIGNED = 2;
  private static final int FLOATING = 3;
  private static final int SENSOR_MOSAIC = 32803;
  private static final int SENSOR_LINEAR = 34892;
  private static final Map<Long, String> UNREAD_COMPRESSIONS =
      Map.of(
          34712L, "JPEG 2000", 34887L, "LERC", 34925L, "LZMA", 50000L, "Zstandard", 50001L, "WebP");

  private final long bits;
  private final int samples;
  private final boolean floating;

  TiffDecoder(ByteBuffer file, TiffDirectory directory) throws IOException {
    super(readerFor(directory), file);
    bits = directory.first(BITS_PER_SAMPLE, 1);
    samples = (int) directory.first(SAMPLES_PER_PIXEL, 1);
    floating = directory.first(SAMPLE_FORMAT, UNSIGNED) == FLOATING;
    if (directory.first(SAMPLE_FORMAT, UNSIGNED) == SIGNED) {
      throw new InvalidInputException(
          "its samples are signed, so black is undefined; save it as unsigned or floating point");
    }
    if (!directory.isComplete()
        || endOfData(directory, STRIP_OFFSETS, STRIP_LENGTHS) > file.limit()
        || endOfData(directory, TILE_OFFSETS, TILE_LENGTHS) > file.limit()) {
      throw new EOFException();
    }
    String compression = UNREAD_COMPRESSIONS.get(directory.first(COMPRESSION, 1));
    if (compression != null) {
      throw new InvalidInputException(
          compression + " compression is not read; save it with LZW, Deflate or none");
    }
    for (long i = 0; floating && bits < Double.SIZE && i < directory.count(SAMPLE_FORMAT); i++) {
      replacements.put(directory.lowByte(SAMPLE_FORMAT, i), (byte) UNSIGNED);
    }
    orientation = Orientation.of(directory);
    profile = directory.bytes(PROFILE).orElse(null);
  }

  /** Most raw formats are TIFF files whose first image is a small preview. */
  static boolean isCameraRaw(TiffDirectory directory) {
    boolean raw = directory.count(DNG_VERSION) > 0 || holdsSensorData(directory);
    for (long i = 0; !raw && i < Math.min(8, directory.count(SUB_DIRECTORIES)); i++) {
      raw = holdsSensorData(directory.at(directory.get(SUB_DIRECTORIES, i)));
    }
    return raw;
  }

  private static boolean holdsSensorData(TiffDirectory directory) {
    long photometric = directory.first(PHOTOMETRIC, 0);
    return photometric == SENSOR_MOSAIC || photometric == SENSOR_LINEAR;
  }

  private static ImageReader readerFor(TiffDirectory directory) throws IOException {
    return directory.first(BITS_PER_SAMPLE, 1) == Double.SIZE
        ? jdkReader("tiff")
        : new TIFFImageReaderSpi().createReaderInstance();
  }

  private static long endOfData(TiffDirectory directory, int offsets, int lengths) {
    return LongStream.range(0, Math.min(directory.count(offsets), directory.count(lengths)))
        .map(i -> directory.get(offsets, i) + directory.get(lengths, i))
        .max()
        .orElse(0);
  }

  @Override
  ImageTypeSpecifier type() throws IOException {
    return reader.getRawImageType(0);
  }

  @Override
  public Layout layout() throws IOException {
    if (!floating) {
      return super.layout();
    }
    if (bits != 16 && bits != Float.SIZE && bits != Double.SIZE) {
      throw new InvalidInputException(bits + "-bit floats are not read; save it with 32 bits");
    }
    if (bits == Double.SIZE && samples <= 4) {
      // The JDK's reader gives RGB in doubles a colour space without a type.
      Layout opaque =
          Layout.opaque(samples < 3 ? 1 : 3, Band::ofDoubles, Depth.FLOAT, Double.BYTES);
      Band alpha = samples % 2 == 0 ? Band.ofDoubles(samples - 1) : null;
      return new Layout(opaque.colours(), alpha, false, Depth.FLOAT, samples * Double.BYTES);
    }
    return Layout.of(
        type().getColorModel(),
        index -> new Band(index, bits == 16 ? TiffDecoder::halfToFloat : Float::intBitsToFloat),
        Depth.FLOAT);
  }

  /** IEEE 754 binary16. */
  private static double halfToFloat(int half) {
    int exponent = (half >> 10) & 0x1F;
    int fraction = half & 0x3FF;
    if (exponent == 0x1F) {
      return Double.NaN;
    }
    double magnitude =
        exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(0x400 + fraction, exponent - 25);
    return (half & 0x8000) == 0 ? magnitude : -magnitude;
  }
}
