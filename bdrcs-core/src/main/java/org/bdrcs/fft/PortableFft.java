package org.bdrcs.fft;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Columns, then rows, by JTransforms's 1-D plans in double precision: its 2-D real plan takes only
 * powers of two.
 */
final class PortableFft<A> implements Engine<A> {
  static {
    // Its global pool would take cores from other trials, and it swallows workers' exceptions.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final BinOrder order;
  private final Loops<A> loops;
  private final int rows;
  private final int cols;
  private final DoubleFFT_1D rowPlan;
  private final DoubleFFT_1D columnPlan;
  private final double[] column;

  /** Each row u, with real and imaginary parts in turn. */
  private final double[][] halfway;

  PortableFft(BinOrder order, Loops<A> loops) {
    this.order = order;
    this.loops = loops;
    rows = order.size.rows();
    cols = order.size.cols();
    rowPlan = new DoubleFFT_1D(cols);
    columnPlan = new DoubleFFT_1D(rows);
    column = new double[rows];
    halfway = new double[order.rows][2 * cols];
  }

  @Override
  public void forward(A columns, int width, int origin, Bins<A> out) {
    for (double[] row : halfway) {
      Arrays.fill(row, 0);
    }
    for (int col = 0; col < width; col++) {
      for (int row = 0; row < rows; row++) {
        column[row] = loops.get(columns, row * width + col);
      }
      columnPlan.realForward(column);
      int at = 2 * Math.floorMod(col - origin, cols);
      for (int u = 0; u < halfway.length; u++) {
        halfway[u][at] = column[realSlot(u)];
        halfway[u][at + 1] = order.isRealRow(u) ? 0 : column[imaginarySlot(u)];
      }
    }
    for (int u = 0; u < halfway.length; u++) {
      rowPlan.complexForward(halfway[u]);
      for (int v = 0; v < cols; v++) {
        int bin = order.bin(u, order.lines[v]);
        loops.set(out.re(), bin, halfway[u][2 * v]);
        loops.set(out.im(), bin, halfway[u][2 * v + 1]);
      }
    }
  }

  @Override
  public void inverse(Bins<A> spectrum, A columns, int width, int origin) {
    for (int u = 0; u < halfway.length; u++) {
      for (int v = 0; v < cols; v++) {
        int bin = order.bin(u, order.lines[v]);
        halfway[u][2 * v] = loops.get(spectrum.re(), bin);
        halfway[u][2 * v + 1] = loops.get(spectrum.im(), bin);
      }
      rowPlan.complexInverse(halfway[u], true);
    }
    for (int col = 0; col < width; col++) {
      int at = 2 * Math.floorMod(col - origin, cols);
      for (int u = 0; u < halfway.length; u++) {
        column[realSlot(u)] = halfway[u][at];
        if (!order.isRealRow(u)) {
          column[imaginarySlot(u)] = halfway[u][at + 1];
        }
      }
      columnPlan.realInverse(column, true);
      for (int row = 0; row < rows; row++) {
        loops.set(columns, row * width + col, column[row]);
      }
    }
  }

  // The packed layout keeps whatever would fall off the end of the column in slot 1.
  private int realSlot(int u) {
    return 2 * u == rows ? 1 : 2 * u;
  }

  private int imaginarySlot(int u) {
    return 2 * u + 1 == rows ? 1 : 2 * u + 1;
  }
}
