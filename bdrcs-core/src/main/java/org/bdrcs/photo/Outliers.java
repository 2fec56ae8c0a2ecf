package org.bdrcs.photo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Quantiles;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * Finds hot and dead pixels and the hits of cosmic rays: specks that are sharper than any blur
 * leaves them.
 *
 * <p>A speck is replaced by the smooth surface through its rim. It is an outlier if each of its
 * pixels stood out from that surface by much more than the surface is rough, measured by the
 * Laplacian. A star or a thin streak fails that test, as its rim is curved too.
 */
final class Outliers {
  /**
   * A Gaussian spot stays below this ratio down to σ = 0.55 pixels, and noise about once in ten
   * million pixels.
   */
  private static final double CONTRAST = 8;

  /** A kernel that comes this near to an outlier would pass for one in noise. */
  private static final double KERNEL_CONTRAST = 6;

  /** The pixels of a speck, if the kernel is unknown: a longer one may be a star's trail. */
  private static final int MOST_PIXELS_BLIND = 4;

  private static final int MOST_PIXELS = 16;

  /** A pixel belongs to a speck if it has this share of the peak's excess. */
  private static final double SHARE = 0.25;

  /**
   * Three of the eight pixels around the end of a streak are rough, and one or two beside another
   * outlier.
   */
  private static final double RIM_QUANTILE = 0.7;

  private static final int REACH = 3;
  private static final int ROUGHNESS_SAMPLES = 4096;
  private static final int SWEEPS = 8;

  private final float[] samples;
  private final Size size;
  private final int mostPixels;
  private final double contrast;

  private Outliers(float[] samples, Size size, int mostPixels, double contrast) {
    this.samples = samples;
    this.size = size;
    this.mostPixels = mostPixels;
    this.contrast = contrast;
  }

  /**
   * The pixels that are outliers in any channel of a picture without holes.
   *
   * @param kernel the blur, or null if it is unknown
   * @param step the least difference between two samples
   */
  static BitSet in(Picture picture, @Nullable Kernel kernel, double step) {
    int most = kernel == null ? MOST_PIXELS_BLIND : mostPixels(kernel);
    BitSet found = new BitSet();
    for (float[] channel : picture.channels()) {
      if (most > 0 && picture.size().shorterSide() > 2 * REACH) {
        found.or(new Outliers(channel, picture.size(), most, CONTRAST).find(step));
      }
    }
    return found;
  }

  /** A kernel may itself be a speck, and then only much smaller ones are no stars. */
  private static int mostPixels(Kernel kernel) {
    Size size = new Size(kernel.size().rows() + 4 * REACH, kernel.size().cols() + 4 * REACH);
    float[] star = Picture.gray(kernel.inBox(size).toPlane(), Depth.FLOAT).channels().get(0);
    int least = 2 * MOST_PIXELS;
    Outliers specks = new Outliers(star, size, least, KERNEL_CONTRAST);
    double faint = SHARE * Arrays.stream(kernel.taps()).max().orElseThrow();
    for (int i = 0; i < star.length; i++) {
      int pixels = star[i] > faint && specks.isExtreme(i, 1) ? specks.speckAt(i, 1, 0).length : 0;
      least = pixels == 0 ? least : Math.min(least, pixels);
    }
    return least / 2;
  }

  private BitSet find(double step) {
    int stride = Math.max(1, samples.length / ROUGHNESS_SAMPLES) | 1;
    double floor =
        Math.max(
            step,
            Quantiles.median(
                roughness(IntStream.iterate(0, i -> i < samples.length, i -> i + stride))));
    BitSet found = new BitSet();
    for (int i = 0; i < samples.length; i++) {
      double excess = laplacian(i);
      if (Math.abs(excess) > contrast * floor
          && !found.get(i)
          && isExtreme(i, Math.signum(excess))) {
        IntStream.of(speckAt(i, Math.signum(excess), floor)).forEach(found::set);
      }
    }
    return found;
  }

  /** Whether no neighbour lies further in this direction, once the slope is allowed for. */
  private boolean isExtreme(int pixel, double sign) {
    double own = sign * laplacian(pixel);
    return size.around(pixel, 1).allMatch(other -> sign * samples[other] <= sign * samples[pixel])
        || size.around(pixel, 1).allMatch(other -> Math.abs(laplacian(other)) < own / 2);
  }

  /** The outlier that has its peak here, or nothing. */
  private int[] speckAt(int peak, double sign, double floor) {
    int[] alone = {peak};
    double base = Quantiles.median(size.around(peak, REACH).mapToDouble(i -> samples[i]).toArray());
    double least = SHARE * sign * (samples[peak] - base);
    List<Integer> speck = new ArrayList<>(List.of(peak));
    for (int next = 0; next < speck.size() && speck.size() <= mostPixels; next++) {
      size.around(speck.get(next), 1)
          .filter(i -> sign * (samples[i] - base) > least && !speck.contains(i))
          .forEach(speck::add);
    }
    int[] grown = speck.stream().mapToInt(Integer::intValue).toArray();
    if (grown.length > 1 && grown.length <= mostPixels && standsOut(grown, sign, floor)) {
      return grown;
    }
    return standsOut(alone, sign, floor) ? alone : new int[0];
  }

  private boolean standsOut(int[] speck, double sign, double floor) {
    // A copy of the surroundings, as the picture is the caller's.
    int cols = size.cols();
    IntSummaryStatistics down = IntStream.of(speck).map(i -> i / cols).summaryStatistics();
    IntSummaryStatistics across = IntStream.of(speck).map(i -> i % cols).summaryStatistics();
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
        IntStream.of(speck).map(i -> (i / cols - top) * part.cols() + i % cols - left).toArray();
    for (int sweep = 0; sweep < SWEEPS * speck.length; sweep++) {
      for (int i : inside) {
        smooth[i] = Opacity.neighbourMean(smooth, part.cols(), i);
      }
    }
    double excess =
        IntStream.range(0, speck.length)
            .mapToDouble(i -> sign * (samples[speck[i]] - smooth[inside[i]]))
            .min()
            .orElseThrow();
    Outliers surface = new Outliers(smooth, part, mostPixels, contrast);
    return excess
            > contrast
                * Math.max(floor, Quantiles.of(RIM_QUANTILE, surface.roughnessAround(inside, 1)))
        && excess > contrast * Quantiles.of(RIM_QUANTILE, surface.roughnessAround(inside, REACH));
  }

  private double[] roughnessAround(int[] speck, int reach) {
    BitSet rim = new BitSet();
    IntStream.of(speck).forEach(i -> size.around(i, reach).forEach(rim::set));
    IntStream.of(speck).forEach(rim::clear);
    return roughness(rim.stream());
  }

  private double[] roughness(IntStream pixels) {
    return pixels.mapToDouble(i -> Math.abs(laplacian(i))).toArray();
  }

  private double laplacian(int pixel) {
    return samples[pixel] - Opacity.neighbourMean(samples, size.cols(), pixel);
  }
}
