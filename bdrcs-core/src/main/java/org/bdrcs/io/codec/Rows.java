package org.bdrcs.io.codec;

import java.awt.image.Raster;
import java.nio.ByteBuffer;

/** A decoded image's stored numbers, a row of one band at a time. */
@FunctionalInterface
public interface Rows {
  void read(int band, int row, double[] line);

  /** Samples are read as they are: {@code getRGB} would push gray through a gamma curve. */
  static Rows of(Raster raster) {
    return (band, row, line) -> {
      raster.getSamples(0, row, line.length, 1, band, line);
      for (int col = 0; col < line.length; col++) {
        // A raster gives 32 unsigned bits as a signed number.
        line[col] += line[col] < 0 ? 0x1p32 : 0;
      }
    };
  }

  /** An array whose first sample is at byte {@code start}. The steps are in samples. */
  static Rows of(
      ByteBuffer buffer, SampleCodec codec, long start, long rowStep, long colStep, long bandStep) {
    int bytes = codec.type().bytes();
    return (band, row, line) -> {
      long first = start + (band * bandStep + row * rowStep) * bytes;
      for (int col = 0; col < line.length; col++) {
        line[col] = codec.get(buffer, (int) (first + col * colStep * bytes));
      }
    };
  }
}
