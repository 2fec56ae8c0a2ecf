package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.fft.Fft;

/**
 * The noise in a blurred image: the floor of its spectrum, where the blur has left nothing else.
 */
final class NoiseLevel {
  private static final int CELL = 5;
  private static final double QUANTILE = 0.02;

  /** That quantile of the cell means, for white noise of unit variance. */
  private static final double WHITE_QUANTILE = 0.56;

  private NoiseLevel() {}

  /** The standard deviation, on the image's scale; 0 if the image is too small to tell. */
  static double of(Periodogram periodogram) {
    Fft fft = periodogram.fft();
    float[] power = periodogram.power();
    int down = fft.size().rows() / 2 / CELL;
    int across = fft.size().cols() / CELL;
    if (down * across == 0) {
      return 0;
    }
    double[] cells = new double[down * across];
    for (int bin = 0; bin < power.length; bin++) {
      int row = (fft.size().rows() / 2 - fft.rowIndex(bin)) / CELL;
      int col = fft.colIndex(bin) / CELL;
      if (row < down && col < across) {
        cells[row * across + col] += power[bin] / (CELL * CELL);
      }
    }
    Arrays.sort(cells);
    return Math.sqrt(cells[(int) (QUANTILE * cells.length)] / WHITE_QUANTILE);
  }
}
