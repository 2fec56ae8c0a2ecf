package org.bdrcs.io.codec;

import org.bdrcs.image.Size;

/** How stored pixels are turned upright: first transposed, then flipped. */
public record Orientation(boolean transposed, boolean flipsRows, boolean flipsCols) {
  public static final Orientation UPRIGHT = of(1);

  /** From the tag's values 1 to 8 (TIFF 6.0, section 8); any other value means upright. */
  public static Orientation of(long value) {
    return new Orientation(
        value >= 5 && value <= 8,
        value == 3 || value == 4 || value == 7 || value == 8,
        value == 2 || value == 3 || value == 6 || value == 7);
  }

  public Size upright(Size stored) {
    return transposed ? new Size(/* rows= */ stored.cols(), /* cols= */ stored.rows()) : stored;
  }

  /** Where a stored pixel lies in the upright channel. */
  int index(int row, int col, Size stored) {
    Size size = upright(stored);
    int down = transposed ? col : row;
    int across = transposed ? row : col;
    return (flipsRows ? size.rows() - 1 - down : down) * size.cols()
        + (flipsCols ? size.cols() - 1 - across : across);
  }
}
