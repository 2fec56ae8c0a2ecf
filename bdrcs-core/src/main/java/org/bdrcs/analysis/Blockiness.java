package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.image.Plane;

/**
 * The error that JPEG left in an image. It is smooth within an 8×8 block, so it hides from the
 * spectrum's floor; but it differs between blocks, so steps across their borders are larger.
 */
final class Blockiness {
  private static final int BLOCK = 8;
  private static final int LEAST_BLOCKS = 8;

  private Blockiness() {}

  /** The error's standard deviation, on the image's scale; about 0 if there are no blocks. */
  static double of(Plane image) {
    if (image.size().shorterSide() < BLOCK * LEAST_BLOCKS) {
      return 0;
    }
    // A scene can have steps at every eighth pixel by chance, but hardly in both directions.
    return Math.min(along(image, 1), along(image, image.cols()));
  }

  private static double along(Plane image, int stride) {
    double[] x = image.samples();
    double[] sums = new double[BLOCK];
    int rows = (image.rows() - 3) / BLOCK * BLOCK;
    int cols = (image.cols() - 3) / BLOCK * BLOCK;
    for (int row = 0; row < rows; row++) {
      for (int col = 0; col < cols; col++) {
        int i = row * image.cols() + col;
        // The step in the middle of four pixels, less the slope that the outer two imply.
        double step = 1.5 * (x[i + 2 * stride] - x[i + stride]) - (x[i + 3 * stride] - x[i]) / 2;
        sums[(stride == 1 ? col : row) % BLOCK] += Math.abs(step) * BLOCK / rows / cols;
      }
    }
    Arrays.sort(sums);
    double border = sums[BLOCK - 1];
    double within = sums[BLOCK / 2];
    // For Gaussian errors, mean |step|² = (2 / π) variance, and a step has two errors in it.
    return border < 1.15 * within
        ? 0
        : Math.sqrt(Math.PI / 4 * (border * border - within * within));
  }
}
