package org.bdrcs.photo;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Quantiles;
import org.bdrcs.image.Size;

/**
 * A few joined pixels of a channel, measured against the smooth surface through their rim.
 *
 * @param box the size of the rectangle that holds them
 * @param excess how far the least of them stands out from that surface
 * @param roughness the size of the surface's Laplacian nearby, which is large around a star
 */
record Speck(List<Integer> pixels, Size box, double excess, double roughness) {
  /** How far around a speck its surroundings are measured. */
  static final int REACH = 3;

  /**
   * Three of the eight pixels around the end of a streak are rough, and one or two beside another
   * outlier.
   */
  private static final double RIM_QUANTILE = 0.7;

  private static final int SWEEPS = 8;

  /** The pixels that join a peak and have this share of its height; a few over {@code most}. */
  static List<Integer> around(int peak, float[] samples, Size size, double share, int most) {
    double base = Quantiles.median(size.around(peak, REACH).mapToDouble(i -> samples[i]).toArray());
    List<Integer> pixels = new ArrayList<>(List.of(peak));
    for (int next = 0; next < pixels.size() && pixels.size() <= most; next++) {
      size.around(pixels.get(next), 1)
          .filter(i -> (samples[i] - base) / (samples[peak] - base) > share && !pixels.contains(i))
          .forEach(pixels::add);
    }
    return pixels;
  }

  /** The sign is 1 for bright pixels and −1 for dark ones. */
  static Speck of(List<Integer> pixels, double sign, float[] samples, Size size) {
    int cols = size.cols();
    IntSummaryStatistics down = pixels.stream().mapToInt(i -> i / cols).summaryStatistics();
    IntSummaryStatistics across = pixels.stream().mapToInt(i -> i % cols).summaryStatistics();
    // A copy of the surroundings, as the samples are the caller's.
    int top = Math.max(0, down.getMin() - REACH - 1);
    int left = Math.max(0, across.getMin() - REACH - 1);
    Size part =
        new Size(
            Math.min(size.rows(), down.getMax() + REACH + 2) - top,
            Math.min(cols, across.getMax() + REACH + 2) - left);
    float[] smooth = new float[part.area()];
    for (int row = 0; row < part.rows(); row++) {
      System.arraycopy(samples, (top + row) * cols + left, smooth, row * part.cols(), part.cols());
    }
    int[] inside =
        pixels.stream().mapToInt(i -> (i / cols - top) * part.cols() + i % cols - left).toArray();
    for (int sweep = 0; sweep < SWEEPS * inside.length; sweep++) {
      for (int i : inside) {
        smooth[i] = Opacity.neighbourMean(smooth, part.cols(), i);
      }
    }
    return new Speck(
        pixels,
        new Size(down.getMax() - down.getMin() + 1, across.getMax() - across.getMin() + 1),
        IntStream.range(0, inside.length)
            .mapToDouble(i -> sign * (samples[pixels.get(i)] - smooth[inside[i]]))
            .min()
            .orElseThrow(),
        Math.max(roughness(smooth, part, inside, 1), roughness(smooth, part, inside, REACH)));
  }

  static double laplacian(float[] samples, Size size, int pixel) {
    return samples[pixel] - Opacity.neighbourMean(samples, size.cols(), pixel);
  }

  private static double roughness(float[] surface, Size size, int[] speck, int reach) {
    BitSet rim = new BitSet();
    IntStream.of(speck).forEach(i -> size.around(i, reach).forEach(rim::set));
    IntStream.of(speck).forEach(rim::clear);
    return Quantiles.of(
        RIM_QUANTILE,
        rim.stream().mapToDouble(i -> Math.abs(laplacian(surface, size, i))).toArray());
  }
}
