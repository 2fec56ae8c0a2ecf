package org.bdrcs.io.webp;

import java.awt.image.WritableRaster;
import java.util.Arrays;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;

/**
 * Lossy WebP has one colour for each 2×2 pixels. libwebp, and so every browser, interpolates it
 * bilinearly, while TwelveMonkeys' reader repeats it. This takes the blocks' colours back out of
 * that reader's result, and interpolates them.
 */
final class ChromaSmoothing {
  private static final double[] LUMA = {0.299, 0.587, 0.114};
  private static final int WHITE = 255;
  private static final int UNCLIPPING_ROUNDS = 30;

  private ChromaSmoothing() {}

  /** Changes the first three bands in place. */
  static void apply(WritableRaster raster) {
    Size size = new Size(raster.getHeight(), raster.getWidth());
    Size blocks = size.scaled(0.5);
    double[] luma = new double[size.area()];
    double[][] chroma = new double[3][blocks.area()];
    for (int block = 0; block < blocks.area(); block++) {
      double[] colour =
          separate(raster, block / blocks.cols() * 2, block % blocks.cols() * 2, luma);
      for (int c = 0; c < 3; c++) {
        chroma[c][block] = colour[c];
      }
    }
    for (int c = 0; c < 3; c++) {
      Plane smooth = Resampler.BILINEAR.resize(Plane.wrap(blocks, chroma[c]), blocks.scaled(2));
      double[] band = smooth.crop(Region.whole(size)).samples();
      Arrays.setAll(band, i -> Math.rint(Math.max(0, Math.min(WHITE, luma[i] + band[i]))));
      raster.setSamples(0, 0, size.cols(), size.rows(), c, band);
    }
  }

  /**
   * Fills in a block's luma, and returns its red, green and blue less the luma. A clipped sample
   * only bounds its value, so it follows the fit wherever that lies beyond the bound.
   */
  private static double[] separate(WritableRaster raster, int top, int left, double[] luma) {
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
      luma[(top + i / width) * raster.getWidth() + left + i % width] = lumas[i];
    }
    return colour;
  }
}
