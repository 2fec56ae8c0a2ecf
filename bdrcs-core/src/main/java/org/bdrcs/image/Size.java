package org.bdrcs.image;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;

/** The extent of an image or of a kernel. */
public record Size(int rows, int cols) implements Serializable {
  public Size {
    if (rows < 1 || cols < 1) {
      throw new InvalidInputException("a size must be at least 1x1, not " + rows + "x" + cols);
    }
  }

  public static Size square(int side) {
    return new Size(side, side);
  }

  /** The number of samples. */
  public int area() {
    return Math.multiplyExact(rows, cols);
  }

  public int longerSide() {
    return Math.max(rows, cols);
  }

  public int shorterSide() {
    return Math.min(rows, cols);
  }

  public boolean fitsIn(Size other) {
    return rows <= other.rows && cols <= other.cols;
  }

  /** This size with each even side one longer, so that it has a middle sample. */
  public Size odd() {
    return new Size(rows | 1, cols | 1);
  }

  /** This size times a factor, rounded up. */
  @Internal
  public Size scaled(double factor) {
    return new Size((int) Math.ceil(rows * factor), (int) Math.ceil(cols * factor));
  }

  /** The indices of the other samples within this many rows and columns of one. */
  @Internal
  public IntStream around(int index, int reach) {
    int top = Math.max(0, index / cols - reach);
    int left = Math.max(0, index % cols - reach);
    int height = Math.min(rows, index / cols + reach + 1) - top;
    int width = Math.min(cols, index % cols + reach + 1) - left;
    return IntStream.range(0, height * width)
        .map(i -> (top + i / width) * cols + left + i % width)
        .filter(other -> other != index);
  }

  /** As users type it: {@code ROWSxCOLS}. */
  @Override
  public String toString() {
    return rows + "x" + cols;
  }
}
