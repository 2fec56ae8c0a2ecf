package org.bdrcs.analysis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bdrcs.image.Plane;

/**
 * The error that JPEG left in an image. It is smooth within an 8×8 block, so it hides from the
 * spectrum's floor; but it differs between blocks, so steps across their borders are larger.
 */
final class Blockiness {
  private static final int BLOCK = 8;
  private static final int LEAST_BLOCKS = 8;

  /** The highest frequency of JPEG's cosine transform. */
  private static final double[] FINEST =
      IntStream.range(0, BLOCK)
          .mapToDouble(i -> Math.cos((2 * i + 1) * 7 * Math.PI / 16) / 2)
          .toArray();

  /** About the error of rounding to 8 bits, which is all that is left of a dropped coefficient. */
  private static final double ROUNDING = 1e-3;

  // JPEG's blocks show as a dip in the mean logarithm. The dip must exceed a fixed depth, and
  // what chance gives, which falls with the square root of the number of pixels.
  private static final double LEAST_DIP = 0.03;
  private static final double CHANCE = 12;

  private Blockiness() {}

  /** Whether JPEG dropped the finest detail, which shows at one position of the blocks only. */
  static boolean isPresent(Plane image) {
    // A scene can repeat at every eighth pixel by chance, but hardly in both directions.
    return image.size().shorterSide() >= BLOCK * LEAST_BLOCKS
        && Math.min(dip(image, 1), dip(image, image.cols()))
            > Math.max(LEAST_DIP, CHANCE / Math.sqrt(image.size().area()));
  }

  /** The error's standard deviation in an image that has blocks, on the image's scale. */
  static double of(Plane image) {
    return Math.min(along(image, 1), along(image, image.cols()));
  }

  private static double dip(Plane image, int stride) {
    double[] x = image.samples();
    double[] means =
        meansByPosition(
            image,
            stride,
            BLOCK,
            i -> {
              double coefficient = 0;
              for (int tap = 0; tap < BLOCK; tap++) {
                coefficient += FINEST[tap] * x[i + tap * stride];
              }
              return Math.log(Math.abs(coefficient) + ROUNDING);
            });
    return means[BLOCK / 2] - means[0];
  }

  private static double along(Plane image, int stride) {
    double[] x = image.samples();
    // The step in the middle of four pixels, less the slope that the outer two imply.
    double[] means =
        meansByPosition(
            image,
            stride,
            3,
            i ->
                Math.abs(
                    1.5 * (x[i + 2 * stride] - x[i + stride]) - (x[i + 3 * stride] - x[i]) / 2));
    double border = means[BLOCK - 1];
    double within = means[BLOCK / 2];
    // For Gaussian errors, mean |step|² = (2 / π) variance, and a step has two errors in it.
    return Math.sqrt(Math.PI / 4 * (border * border - within * within));
  }

  /** The means of a filter for each of its positions within a block, in ascending order. */
  private static double[] meansByPosition(
      Plane image, int stride, int reach, IntToDoubleFunction filter) {
    double[] means = new double[BLOCK];
    int rows = (image.rows() - reach) / BLOCK * BLOCK;
    int cols = (image.cols() - reach) / BLOCK * BLOCK;
    for (int row = 0; row < rows; row++) {
      for (int col = 0; col < cols; col++) {
        means[(stride == 1 ? col : row) % BLOCK] +=
            filter.applyAsDouble(row * image.cols() + col) * BLOCK / rows / cols;
      }
    }
    Arrays.sort(means);
    return means;
  }
}
