package org.bdrcs.fft;

import java.util.Arrays;
import org.bdrcs.image.Size;

/**
 * The tuned transform. It works on one cache-sized {@linkplain Strips strip} at a time, with vector
 * lanes running across independent sequences, so butterflies need no shuffles.
 *
 * <p>A <i>band</i> of two lines' width of real columns is transformed as one strip of complex ones,
 * and transposed into the spectrum, where the rows are transformed in place. The inverse keeps its
 * half-way result in the output. So there is no workspace of the plane's size, which would crowd
 * the cache. A narrow last strip is transformed in {@code tail}, and a narrow last band in {@code
 * padded}.
 */
final class StripFft<A> implements Engine<A> {
  /** Butterflies of a prime radix cost its square; past this, Bluestein's algorithm is faster. */
  private static final int LARGEST_RADIX = 600;

  private final Loops<A> loops;
  private final Strips<A> strips;
  private final BinOrder order;
  private final int rows;
  private final int cols;
  private final int lanes;
  private final int band;

  /** The rows u in whole strips. */
  private final int wholeRows;

  private final Plan columnPlan;
  private final Plan rowPlan;
  private final A re;
  private final A im;
  private final A scratch;
  private final A padded;
  private final Bins<A> tail;

  /** A line of {@code re} and {@code im} that stays zero. */
  private final int zeroLine;

  private final int[] columnLines;
  private final int[] realLines;
  private final int[] imaginaryLines;
  private final int[] tileLines;
  private final int[] wantedLines;
  private final int[] rowStarts;

  StripFft(BinOrder order, Loops<A> loops, Strips<A> strips) {
    this.order = order;
    this.loops = loops;
    this.strips = strips;
    rows = order.size.rows();
    cols = order.size.cols();
    lanes = order.width;
    band = 2 * lanes;
    wholeRows = order.rows & -lanes;
    columnPlan = Plan.of(rows);
    rowPlan = Plan.of(cols);
    zeroLine = Math.max(rows, cols);
    re = loops.newArray((zeroLine + 1) * lanes);
    im = loops.newArray((zeroLine + 1) * lanes);
    scratch =
        loops.newArray(lanes * Math.max(Strips.TRANSPOSED_AT_ONCE, 2 * largestRadix(order.size)));
    padded = loops.newArray(Math.max(rows, lanes) * band);
    tail = new Bins<>(loops, cols * lanes);
    columnLines = Plan.lines(rows);
    realLines = new int[order.rows + lanes - 1 & -lanes];
    imaginaryLines = new int[realLines.length];
    for (int u = 0; u < realLines.length; u++) {
      realLines[u] = u < order.rows ? columnLines[u] : zeroLine;
      imaginaryLines[u] = hasImaginaryPart(u) ? columnLines[rows - u] : zeroLine;
    }
    tileLines = new int[lanes];
    for (int lane = 0; lane < lanes; lane++) {
      tileLines[lane] = lane * lanes;
    }
    wantedLines = new int[cols + band];
    rowStarts = new int[lanes];
  }

  static boolean suits(Size size) {
    return largestRadix(size) <= LARGEST_RADIX;
  }

  @Override
  public void forward(A columns, int width, int origin, Bins<A> out) {
    for (int col = 0; col < width; col += band) {
      if (width - col >= band) {
        strips.load(columns, col, width, rows, re, im);
      } else {
        loops.clear(padded, 0, rows * band);
        copyRows(columns, col, width, padded, 0, band, rows, width - col);
        strips.load(padded, 0, band, rows, re, im);
      }
      columnPlan.transform(strips, re, im, 0, lanes, scratch);
      strips.split(re, im, columnLines);
      for (int first = col; first < Math.min(width, col + band); first += lanes) {
        A spectra = first == col ? re : im;
        int count = Math.min(lanes, width - first);
        file(spectra, realLines, first - origin, count, out.re(), tail.re());
        file(spectra, imaginaryLines, first - origin, count, out.im(), tail.im());
      }
    }
    for (int u = 0; u < order.rows; u += lanes) {
      Bins<A> home = u < wholeRows ? out : tail;
      int start = u < wholeRows ? u * cols : 0;
      loops.clear(home.re(), start + (width - origin) * lanes, start + (cols - origin) * lanes);
      loops.clear(home.im(), start + (width - origin) * lanes, start + (cols - origin) * lanes);
      rowPlan.transform(strips, home.re(), home.im(), start, lanes, scratch);
    }
    int narrow = order.rows - wholeRows;
    strips.repack(tail.re(), 0, lanes, out.re(), wholeRows * cols, narrow, cols, narrow);
    strips.repack(tail.im(), 0, lanes, out.im(), wholeRows * cols, narrow, cols, narrow);
  }

  @Override
  public void inverse(Bins<A> spectrum, A columns, int width, int origin) {
    inverseRows(spectrum, columns, width, origin);
    int whole = width & -band;
    for (int col = 0; col < whole; col += band) {
      inverseBand(columns, col, width);
    }
    if (whole < width) {
      inverseBand(padded, 0, band);
      copyRows(padded, 0, band, columns, whole, width, rows, width - whole);
    }
  }

  /**
   * Transposes one part of the spectra of {@code count} columns into every strip, from column v on.
   */
  private void file(A spectra, int[] lines, int v, int count, A out, A outTail) {
    int left = Math.max(0, Math.min(count, -v));
    boolean direct = count == lanes && (left == 0 || left == lanes);
    int start = (v < 0 ? v + cols : v) * lanes;
    if (direct) {
      strips.transpose(spectra, lines, 0, wholeRows, out, start, tileLines, cols * lanes, scratch);
      strips.transpose(
          spectra, lines, wholeRows, lines.length, outTail, start, tileLines, 0, scratch);
      return;
    }
    strips.transpose(spectra, lines, 0, lines.length, padded, 0, tileLines, lanes * lanes, scratch);
    for (int u = 0; u < order.rows; u += lanes) {
      A home = u < wholeRows ? out : outTail;
      int strip = u < wholeRows ? u * cols : 0;
      loops.copy(padded, u * lanes, home, strip + start, left * lanes);
      loops.copy(
          padded, (u + left) * lanes, home, strip + Math.max(0, v) * lanes, (count - left) * lanes);
    }
  }

  /** Leaves the real part of row u in row u of the plane, and its imaginary part in row −u. */
  private void inverseRows(Bins<A> spectrum, A columns, int width, int origin) {
    Arrays.fill(wantedLines, zeroLine);
    System.arraycopy(order.lines, cols - origin, wantedLines, 0, origin);
    System.arraycopy(order.lines, 0, wantedLines, origin, width - origin);
    int narrow = order.rows - wholeRows;
    strips.repack(spectrum.re(), wholeRows * cols, narrow, tail.re(), 0, lanes, cols, narrow);
    strips.repack(spectrum.im(), wholeRows * cols, narrow, tail.im(), 0, lanes, cols, narrow);
    double factor = 1.0 / order.size.area();
    int whole = width & -band;
    // Lanes that hold nothing go to row 0, which is therefore written last.
    for (int u = realLines.length - lanes; u >= 0; u -= lanes) {
      Bins<A> home = u < wholeRows ? spectrum : tail;
      int start = u < wholeRows ? u * cols : 0;
      strips.scatter(home.re(), start, factor, order.cols, re);
      strips.scatter(home.im(), start, factor, order.cols, im);
      rowPlan.transform(strips, im, re, 0, lanes, scratch);
      unfile(u, 0, whole, columns, width);
      unfile(u, whole, whole < width ? whole + band : whole, padded, band);
    }
    for (int col = 0; wholeRows == 0 && col < (width + band - 1 & -band); col++) {
      double value = loops.get(re, wantedLines[col] * lanes);
      loops.set(col < whole ? columns : padded, col < whole ? col : col - whole, value);
    }
  }

  /** Transposes a range of the wanted lines of the strip at u into the rows of a plane. */
  private void unfile(int u, int first, int end, A plane, int stride) {
    for (int lane = 0; lane < lanes; lane++) {
      rowStarts[lane] = hasImaginaryPart(u + lane) ? (rows - u - lane) * stride : 0;
    }
    strips.transpose(im, wantedLines, first, end, plane, 0, rowStarts, lanes, scratch);
    for (int lane = 0; lane < lanes; lane++) {
      rowStarts[lane] = u + lane < order.rows ? (u + lane) * stride : 0;
    }
    strips.transpose(re, wantedLines, first, end, plane, 0, rowStarts, lanes, scratch);
  }

  private void inverseBand(A plane, int offset, int stride) {
    strips.merge(plane, offset, stride, rows, re, im);
    columnPlan.transform(strips, im, re, 0, lanes, scratch);
    strips.store(re, im, columnLines, plane, offset, stride);
  }

  private boolean hasImaginaryPart(int u) {
    return u > 0 && 2 * u < rows;
  }

  private void copyRows(
      A source, int from, int stride, A target, int to, int targetStride, int count, int length) {
    for (int row = 0; row < count; row++) {
      loops.copy(source, from + row * stride, target, to + row * targetStride, length);
    }
  }

  private static int largestRadix(Size size) {
    return Math.max(Plan.largestRadix(size.rows()), Plan.largestRadix(size.cols()));
  }
}
