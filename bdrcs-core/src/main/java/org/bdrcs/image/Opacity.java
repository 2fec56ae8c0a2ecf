package org.bdrcs.image;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.Memory;

/**
 * A picture's alpha as the weight of its data. What lies under transparent pixels is arbitrary, and
 * must not be taken for an edge.
 */
@Internal
public final class Opacity {
  /** The planes that filling one channel takes, in doubles. */
  private static final int WORK_BYTES_PER_PIXEL = 48;

  /**
   * A soft edge is about this wide. Alpha that varies more slowly is a property of the layer, not a
   * mask.
   */
  private static final int EDGE_REACH = 4;

  private static final double NEGLIGIBLE = 1e-9;

  private Opacity() {}

  /** Whether alpha weighs some pixels less than others. */
  public static boolean varies(Picture picture) {
    return picture
        .alpha()
        .filter(alpha -> IntStream.range(0, alpha.length).anyMatch(i -> alpha[i] != alpha[0]))
        .isPresent();
  }

  /** Alpha relative to the most opaque pixel nearby, from 0 to 1. The picture has alpha. */
  public static Plane weights(Picture picture, Region region) {
    Plane alpha = alpha(picture).plane(0, region).map(a -> Math.max(0, a));
    double[] most = BoxFilter.minimum(alpha.map(a -> -a), EDGE_REACH).samples();
    double[] weights = alpha.samples();
    Arrays.setAll(weights, i -> weights[i] > 0 ? weights[i] / -most[i] : 0);
    return alpha;
  }

  /** The picture with its transparent pixels filled smoothly from the others. */
  public static Picture filled(Picture picture) {
    float[] opacity = picture.alpha().orElseThrow();
    if (IntStream.range(0, opacity.length).allMatch(i -> opacity[i] > 0)) {
      return picture;
    }
    Size size = picture.size();
    Memory.require(
        (long) size.area() * (WORK_BYTES_PER_PIXEL + Float.BYTES * picture.channels().size()),
        "filling " + size + " pixels");
    Plane weights = alpha(picture).plane(0).map(alpha -> alpha > 0 ? 1 : 0);
    return eachChannel(picture, plane -> filled(plane, weights));
  }

  /**
   * Push and pull (Gortler et al. 1996): what a pixel's weight lacks comes from a copy of half the
   * size.
   */
  private static Plane filled(Plane plane, Plane weights) {
    if (plane.size().area() == 1) {
      return plane;
    }
    Size half = new Size((plane.rows() + 1) / 2, (plane.cols() + 1) / 2);
    Plane halfWeights = Resampler.BILINEAR.resize(weights, half);
    Plane smaller =
        quotient(
            Resampler.BILINEAR.resize(product(plane, weights), half),
            halfWeights,
            Plane.zeros(half));
    Plane fill =
        Resampler.BILINEAR.resize(
            filled(smaller, halfWeights.map(weight -> Math.min(1, 4 * weight))), plane.size());
    double[] values = fill.samples();
    Arrays.setAll(values, i -> values[i] + weights.samples()[i] * (plane.samples()[i] - values[i]));
    return fill;
  }

  /**
   * A linear blur in which each pixel counts by its alpha: blur(α x) / blur(α), and then {@code
   * finish} on each channel. Alpha stays as it is.
   */
  public static Picture blurred(
      Picture picture, UnaryOperator<Plane> blur, UnaryOperator<Plane> finish) {
    if (!varies(picture)) {
      return eachChannel(picture, plane -> finish.apply(blur.apply(plane)));
    }
    Plane alpha = alpha(picture).plane(0);
    Plane total = blur.apply(alpha);
    return eachChannel(
        picture, plane -> finish.apply(quotient(blur.apply(product(plane, alpha)), total, plane)));
  }

  private static Picture alpha(Picture picture) {
    return picture.withChannels(List.of(picture.alpha().orElseThrow()));
  }

  private static Picture eachChannel(Picture picture, UnaryOperator<Plane> function) {
    return picture.withChannels(
        IntStream.range(0, picture.channels().size())
            .mapToObj(channel -> Picture.narrow(function.apply(picture.plane(channel))))
            .toList());
  }

  private static Plane product(Plane a, Plane b) {
    return Plane.generate(a.size(), (row, col) -> a.get(row, col) * b.get(row, col));
  }

  private static Plane quotient(Plane sum, Plane weight, Plane fallback) {
    return Plane.generate(
        sum.size(),
        (row, col) ->
            weight.get(row, col) > NEGLIGIBLE
                ? sum.get(row, col) / weight.get(row, col)
                : fallback.get(row, col));
  }
}
