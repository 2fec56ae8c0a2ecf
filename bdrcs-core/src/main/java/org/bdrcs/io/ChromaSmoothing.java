package org.bdrcs.io;

import java.awt.image.WritableRaster;
import java.util.Arrays;

/**
 * Lossy WebP has one colour for each 2×2 pixels. libwebp, and so every browser, interpolates it
 * bilinearly, while TwelveMonkeys' reader repeats it. This takes the blocks' colours back out of
 * that reader's result, and interpolates them.
 */
final class ChromaSmoothing {
  private static final double[] LUMA = {0.299, 0.587, 0.114};
  private static final int WHITE = 255;
  private static final int UNCLIPPING_ROUNDS = 30;

  private final WritableRaster raster;
  private final int across;
  private final int down;

  /** Each pixel's luma, and each block's red, green and blue less the luma. */
  private final float[] luma;

  private final float[] chroma;

  private ChromaSmoothing(WritableRaster raster) {
    this.raster = raster;
    across = (raster.getWidth() + 1) / 2;
    down = (raster.getHeight() + 1) / 2;
    luma = new float[raster.getWidth() * raster.getHeight()];
    chroma = new float[3 * across * down];
  }

  /** Changes the first three bands in place. */
  static void apply(WritableRaster raster) {
    ChromaSmoothing smoothing = new ChromaSmoothing(raster);
    for (int block = 0; block < smoothing.across * smoothing.down; block++) {
      smoothing.separate(block);
    }
    for (int row = 0; row < raster.getHeight(); row++) {
      smoothing.interpolate(row);
    }
  }

  /**
   * A clipped sample only bounds its value, so it follows the fit wherever that lies beyond the
   * bound.
   */
  private void separate(int block) {
    int left = block % across * 2;
    int top = block / across * 2;
    int width = Math.min(2, raster.getWidth() - left);
    int height = Math.min(2, raster.getHeight() - top);
    int bands = raster.getNumBands();
    double[] samples =
        raster.getPixels(left, top, width, height, new double[width * height * bands]);
    double[] lumas = new double[width * height];
    double[] colour = new double[3];
    boolean moved = true;
    for (int round = 0; moved && round < UNCLIPPING_ROUNDS; round++) {
      Arrays.fill(colour, 0);
      for (int i = 0; i < lumas.length; i++) {
        lumas[i] =
            LUMA[0] * samples[i * bands]
                + LUMA[1] * samples[i * bands + 1]
                + LUMA[2] * samples[i * bands + 2];
        for (int c = 0; c < 3; c++) {
          colour[c] += (samples[i * bands + c] - lumas[i]) / lumas.length;
        }
      }
      moved = false;
      for (int i = 0; i < 3 * lumas.length; i++) {
        int at = i / 3 * bands + i % 3;
        double fit = lumas[i / 3] + colour[i % 3];
        double next =
            samples[at] <= 0
                ? Math.min(0, fit)
                : samples[at] >= WHITE ? Math.max(WHITE, fit) : samples[at];
        moved |= Math.abs(next - samples[at]) > 0.01;
        samples[at] = next;
      }
    }
    for (int i = 0; i < lumas.length; i++) {
      luma[(top + i / width) * raster.getWidth() + left + i % width] = (float) lumas[i];
    }
    for (int c = 0; c < 3; c++) {
      chroma[3 * block + c] = (float) colour[c];
    }
  }

  private void interpolate(int row) {
    int near = row / 2 * across;
    int far = neighbour(row, down) * across;
    int[] line = new int[raster.getWidth()];
    for (int c = 0; c < 3; c++) {
      for (int col = 0; col < line.length; col++) {
        int beside = neighbour(col, across);
        double colour =
            9 * chroma[3 * (near + col / 2) + c]
                + 3 * chroma[3 * (near + beside) + c]
                + 3 * chroma[3 * (far + col / 2) + c]
                + chroma[3 * (far + beside) + c];
        line[col] =
            (int)
                Math.round(
                    Math.max(0, Math.min(WHITE, luma[row * line.length + col] + colour / 16)));
      }
      raster.setSamples(0, row, line.length, 1, c, line);
    }
  }

  /** The second nearest block along an axis. */
  private static int neighbour(int pixel, int blocks) {
    return Math.max(0, Math.min(blocks - 1, pixel / 2 + (pixel % 2 == 0 ? -1 : 1)));
  }
}
