package org.bdrcs.solver;

import org.bdrcs.fft.Fft;

/** Groups the bins of a spectrum by radius and direction. Each axis is the middle of a sector. */
public final class PolarCells {
  /** The last ring starts below this frequency, in cycles per pixel, and takes the corners too. */
  private static final float OUTERMOST = 0.6f;

  private PolarCells() {}

  /** ring · sectors + sector, for each bin. Rings are narrower at low frequencies. */
  public static int[] of(Fft fft, int rings, int sectors) {
    int[] cells = new int[fft.bins()];
    if (sectors > 1) {
      float[] directions = fft.directions();
      for (int bin = 0; bin < cells.length; bin++) {
        int sector = (int) (sectors * directions[bin] + 0.5f);
        cells[bin] = sector < sectors ? sector : 0;
      }
    }
    if (rings > 1) {
      float[] squares = fft.squaredFrequencies();
      for (int bin = 0; bin < cells.length; bin++) {
        int ring = (int) (rings * (float) Math.sqrt((float) Math.sqrt(squares[bin]) / OUTERMOST));
        cells[bin] += Math.min(rings - 1, ring) * sectors;
      }
    }
    return cells;
  }
}
