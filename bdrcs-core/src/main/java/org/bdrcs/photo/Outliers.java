package org.bdrcs.photo;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Quantiles;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * Finds hot and dead pixels and the hits of cosmic rays: specks that are sharper than the blur
 * leaves a star.
 *
 * <p>A {@link Speck}'s contrast is its excess over its roughness. With a known kernel, an outlier
 * has much more contrast than any part of that kernel. Without one a speck may be fine detail, so
 * it must also be strong enough to mislead the estimate, and not share its shape with others, as
 * the trails of stars do.
 */
final class Outliers {
  /**
   * A Gaussian spot stays below this contrast down to σ = 0.55 pixels, and noise passes it about
   * once in ten million pixels.
   */
  private static final double CONTRAST = 8;

  /** Noise and neighbours may change a star's contrast, its share and its pixels by this factor. */
  private static final int LEEWAY = 2;

  private static final int MOST_PIXELS = 16;

  /** A pixel belongs to a speck if it has this share of the peak's height. */
  private static final double SHARE = 0.25;

  /** A speck that misleads the estimate has this share of the picture's range of values. */
  private static final double MISLEADING = 0.4;

  /** So many specks with one box are trails, unless that box is 2×2 or less. */
  private static final int TRAILS = 3;

  private static final int SAMPLED_PIXELS = 4096;

  private Outliers() {}

  /**
   * The pixels that are outliers in any channel of a picture without holes.
   *
   * @param kernel the blur, or null if it is unknown
   * @param step the least difference between two samples
   */
  static BitSet in(Picture picture, @Nullable Kernel kernel, double step) {
    BitSet found = new BitSet();
    Size size = picture.size();
    if (size.shorterSide() <= 2 * Speck.REACH) {
      return found;
    }
    double[] contrasts = leastContrasts(kernel);
    int stride = Math.max(1, size.area() / SAMPLED_PIXELS) | 1;
    int[] sampled = IntStream.iterate(0, i -> i < size.area(), i -> i + stride).toArray();
    double least = kernel == null ? MISLEADING * range(picture, sampled) : 0;
    for (float[] channel : picture.channels()) {
      double noise =
          Quantiles.median(
              IntStream.of(sampled)
                  .mapToDouble(i -> Math.abs(Speck.laplacian(channel, size, i)))
                  .toArray());
      specks(channel, size, contrasts, Math.max(least, CONTRAST * Math.max(step, noise))).stream()
          .collect(groupingBy(Speck::box))
          .forEach(
              (box, alike) -> {
                if (kernel != null || box.longerSide() <= 2 || alike.size() < TRAILS) {
                  alike.forEach(speck -> speck.pixels().forEach(found::set));
                }
              });
    }
    return found;
  }

  /** From the darkest hundredth of the samples to the brightest. */
  private static double range(Picture picture, int[] sampled) {
    double[] values =
        picture.channels().stream()
            .flatMapToDouble(channel -> IntStream.of(sampled).mapToDouble(i -> channel[i]))
            .toArray();
    return Quantiles.of(0.99, values) - Quantiles.of(0.01, values);
  }

  /** The contrast that an outlier needs, by its number of pixels. */
  private static double[] leastContrasts(@Nullable Kernel kernel) {
    double[] contrasts = new double[MOST_PIXELS + 1];
    Arrays.fill(contrasts, CONTRAST);
    if (kernel == null) {
      return contrasts;
    }
    int margin = 4 * Speck.REACH;
    Size size = new Size(kernel.size().rows() + margin, kernel.size().cols() + margin);
    float[] star = Picture.gray(kernel.inBox(size).toPlane(), Depth.FLOAT).channels().get(0);
    double faint = SHARE * Arrays.stream(kernel.taps()).max().orElseThrow();
    for (int i = 0; i < star.length; i++) {
      if (star[i] > faint && Speck.laplacian(star, size, i) > 0 && isPeak(i, 1, star, size)) {
        for (double share : new double[] {SHARE / LEEWAY, SHARE, SHARE * LEEWAY, 1}) {
          Speck part =
              Speck.of(Speck.around(i, star, size, share, LEEWAY * MOST_PIXELS), 1, star, size);
          for (int count = (part.pixels().size() + 1) / LEEWAY; count <= MOST_PIXELS; count++) {
            double contrast = part.excess() / Math.max(part.roughness(), Double.MIN_NORMAL);
            contrasts[count] = Math.max(contrasts[count], LEEWAY * contrast);
          }
        }
      }
    }
    return contrasts;
  }

  private static List<Speck> specks(float[] samples, Size size, double[] contrasts, double least) {
    List<Speck> specks = new ArrayList<>();
    BitSet taken = new BitSet();
    for (int i = 0; i < samples.length; i++) {
      double bump = Speck.laplacian(samples, size, i);
      double sign = Math.signum(bump);
      // The corner of a flat speck has half of its height as its Laplacian.
      if (Math.abs(bump) > least / 2 && !taken.get(i) && isPeak(i, sign, samples, size)) {
        for (List<Integer> pixels :
            List.of(Speck.around(i, samples, size, SHARE, MOST_PIXELS), List.of(i))) {
          Speck speck = pixels.size() > MOST_PIXELS ? null : Speck.of(pixels, sign, samples, size);
          if (speck != null
              && speck.excess() > Math.max(least, contrasts[pixels.size()] * speck.roughness())) {
            specks.add(speck);
            pixels.forEach(taken::set);
            break;
          }
        }
      }
    }
    return specks;
  }

  /** Whether no neighbour lies further in this direction, once the slope is allowed for. */
  private static boolean isPeak(int pixel, double sign, float[] samples, Size size) {
    double own = sign * Speck.laplacian(samples, size, pixel);
    return size.around(pixel, 1).allMatch(other -> sign * samples[other] <= sign * samples[pixel])
        || size.around(pixel, 1)
            .allMatch(i -> Math.abs(Speck.laplacian(samples, size, i)) < own / 2);
  }
}
