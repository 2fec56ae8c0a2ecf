package org.bdrcs.io;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.function.IntToDoubleFunction;
import org.bdrcs.image.Size;

/**
 * One channel of a decoded raster, and what its stored numbers mean. Samples are read as they are:
 * {@code getRGB} would push gray through a gamma curve.
 *
 * @param toValue from a stored whole number to a value, with black at 0 and white at 1
 */
record Band(int index, IntToDoubleFunction toValue) {
  /** Unsigned numbers with white at {@code white}. */
  static Band scaled(int index, long white) {
    return new Band(index, stored -> Integer.toUnsignedLong(stored) / (double) white);
  }

  /** A band of a raster of doubles, which are values already. */
  static Band ofDoubles(int index) {
    return new Band(index, stored -> stored);
  }

  Band inverted() {
    return new Band(index, stored -> 1 - toValue.applyAsDouble(stored));
  }

  /** This band's values, upright. */
  float[] read(Raster raster, Orientation orientation) {
    int width = raster.getWidth();
    Size size = orientation.upright(new Size(raster.getHeight(), width));
    float[] channel = new float[size.area()];
    int[] stored = new int[width];
    float[] line = new float[width];
    for (int row = 0; row < raster.getHeight(); row++) {
      if (raster.getTransferType() == DataBuffer.TYPE_DOUBLE) {
        raster.getSamples(0, row, width, 1, index, line);
      } else {
        raster.getSamples(0, row, width, 1, index, stored);
        for (int col = 0; col < width; col++) {
          line[col] = (float) toValue.applyAsDouble(stored[col]);
        }
      }
      orientation.place(line, row, channel, size);
    }
    return channel;
  }
}
