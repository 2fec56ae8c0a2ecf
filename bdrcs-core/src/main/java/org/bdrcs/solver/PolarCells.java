package org.bdrcs.solver;

import org.bdrcs.fft.Fft;

/** Groups the bins of a spectrum by radius and direction. Each axis is the middle of a sector. */
public final class PolarCells {
  /** The last ring starts below this frequency, in cycles per pixel, and takes the corners too. */
  private static final double OUTERMOST = 0.6;

  private PolarCells() {}

  /** ring · sectors + sector, for each bin. Rings are narrower at low frequencies. */
  public static int[] of(Fft fft, int rings, int sectors) {
    int[] cells = new int[fft.bins()];
    for (int bin = 0; bin < cells.length; bin++) {
      double down = fft.rowFrequency(bin);
      double right = fft.colFrequency(bin);
      int ring = (int) (rings * Math.sqrt(Math.sqrt(down * down + right * right) / OUTERMOST));
      // A measure of angle that needs no arctangent: it runs from 0 to 1 over a half turn.
      double turn = (1 + down / Math.max(1e-9, Math.abs(down) + right)) / 2;
      cells[bin] = Math.min(rings - 1, ring) * sectors + (int) (sectors * turn + 0.5) % sectors;
    }
    return cells;
  }
}
