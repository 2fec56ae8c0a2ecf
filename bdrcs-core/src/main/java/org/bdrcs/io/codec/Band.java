package org.bdrcs.io.codec;

import java.util.function.DoubleUnaryOperator;
import org.bdrcs.image.Size;

/**
 * One channel of a decoded image, and what its stored numbers mean.
 *
 * @param toValue from a stored number to a {@link org.bdrcs.image.Picture}'s sample
 */
public record Band(int index, DoubleUnaryOperator toValue) {
  /** Numbers of which {@code unit} becomes 1. */
  public static Band scaled(int index, double unit) {
    return new Band(index, stored -> stored / unit);
  }

  public Band inverted() {
    return new Band(index, stored -> 1 - toValue.applyAsDouble(stored));
  }

  /**
   * This band's values, upright. Those that are infinite in single precision become NaN.
   *
   * @param exact if not empty, it gets them too, before they are rounded to single precision
   */
  public float[] read(Rows rows, Size stored, Orientation orientation, double[] exact) {
    float[] channel = new float[stored.area()];
    double[] line = new double[stored.cols()];
    int step = orientation.index(0, 1, stored) - orientation.index(0, 0, stored);
    for (int row = 0; row < stored.rows(); row++) {
      rows.read(index, row, line);
      for (int col = 0, at = orientation.index(row, 0, stored);
          col < line.length;
          col++, at += step) {
        double value = toValue.applyAsDouble(line[col]);
        value = Float.isInfinite((float) value) ? Double.NaN : value;
        channel[at] = (float) value;
        if (exact.length > 0) {
          exact[at] = value;
        }
      }
    }
    return channel;
  }
}
