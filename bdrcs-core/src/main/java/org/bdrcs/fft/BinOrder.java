package org.bdrcs.fft;

import org.bdrcs.image.Size;

/**
 * Where each bin (u, v) lies in a spectrum, which is where {@link StripFft} leaves it. The rows u
 * are taken {@code width} at a time, as a strip in which each v has a line. The last strip may be
 * narrower.
 */
final class BinOrder {
  final Size size;
  final int width;

  /** The number of rows u that are kept. */
  final int rows;

  /** The line of each v, and the v of each line. */
  final int[] lines;

  final int[] cols;

  BinOrder(Size size, int width) {
    this.size = size;
    this.width = width;
    rows = size.rows() / 2 + 1;
    lines = Plan.lines(size.cols());
    cols = new int[lines.length];
    for (int v = 0; v < lines.length; v++) {
      cols[lines[v]] = v;
    }
  }

  /** The width of the strip that holds row u. */
  int widthAt(int u) {
    return Math.min(width, rows - (u & -width));
  }

  /** The bin of row u in a line. */
  int bin(int u, int line) {
    return (u & -width) * cols.length + line * widthAt(u) + (u & width - 1);
  }

  int row(int bin) {
    int first = bin / cols.length & -width;
    return first + (bin - first * cols.length) % widthAt(first);
  }

  int col(int bin) {
    int first = bin / cols.length & -width;
    return cols[(bin - first * cols.length) / widthAt(first)];
  }

  /** Whether row u holds the mirror images of its own bins. */
  boolean isRealRow(int u) {
    return u == 0 || 2 * u == size.rows();
  }
}
