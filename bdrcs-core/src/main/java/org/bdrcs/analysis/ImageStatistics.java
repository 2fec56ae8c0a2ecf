package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Clipping;
import org.bdrcs.image.Plane;

/**
 * The scales of an image's values, by which every threshold is set.
 *
 * @param contrast the root mean square of the gradient
 * @param busyContrast the same where the detail is: blocks weighted by their own squared gradient
 * @param deviation the standard deviation of the values
 * @param low the value that a hundredth of them lie below
 * @param high the value that a hundredth of them lie above
 * @param black 0, or the least value if that is lower
 * @param white 1, or the greatest value if that is higher
 * @param clipLevel the value from which a pixel counts as clipped; infinite if none can be
 */
public record ImageStatistics(
    double contrast,
    double busyContrast,
    double deviation,
    double low,
    double high,
    double black,
    double white,
    double clipLevel) {
  private static final int SAMPLES = 4001;
  private static final int BLOCK = 32;

  static ImageStatistics of(Plane image) {
    double[] x = image.samples();
    int cols = image.cols();
    int blocksAcross = (cols + BLOCK - 1) / BLOCK;
    double[] squares = new double[(image.rows() + BLOCK - 1) / BLOCK * blocksAcross];
    for (int row = 0; row < image.rows() - 1; row++) {
      for (int col = 0; col < cols - 1; col++) {
        int i = row * cols + col;
        double across = x[i + 1] - x[i];
        double down = x[i + cols] - x[i];
        squares[row / BLOCK * blocksAcross + col / BLOCK] += across * across + down * down;
      }
    }
    double total = Doubles.sum(squares);
    double contrast = Math.sqrt(total / x.length);
    double busy = total > 0 ? Math.sqrt(Doubles.dot(squares, squares) / total) / BLOCK : 0;
    double[] sample = new double[SAMPLES];
    Arrays.setAll(sample, i -> x[(int) ((long) i * x.length / SAMPLES)]);
    Arrays.sort(sample);
    double mean = Doubles.sum(sample) / SAMPLES;
    double variance =
        Arrays.stream(sample).map(value -> (value - mean) * (value - mean)).sum() / SAMPLES;
    boolean unclipped = Doubles.max(x) > Clipping.WHITE;
    return new ImageStatistics(
        contrast,
        busy,
        Math.max(Math.sqrt(variance), contrast / 2),
        sample[SAMPLES / 100],
        sample[SAMPLES - 1 - SAMPLES / 100],
        Math.min(0, Arrays.stream(x).min().orElse(0)),
        Math.max(1, Doubles.max(x)),
        unclipped ? Double.POSITIVE_INFINITY : Clipping.NEARLY_WHITE);
  }

  /** The span of all but the extreme hundredths, and at least ten times the contrast. */
  public double range() {
    return Math.max(high - low, 10 * contrast);
  }

  /** By how much another image lies outside of this one's usual values, on average. */
  public double overshoot(Plane other) {
    return other.map(value -> Math.max(0, Math.max(low - value, value - high))).mean();
  }
}
