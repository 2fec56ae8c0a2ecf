package org.bdrcs.image;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.Memory;

/**
 * A picture's alpha as the weight of its data. What lies under transparent pixels is arbitrary, and
 * must not be taken for an edge.
 */
@Internal
public final class Opacity {
  /**
   * A soft edge is about this wide. Alpha that varies more slowly is a property of the layer, not a
   * mask.
   */
  private static final int EDGE_REACH = 4;

  /** Enough for a hole of a few pixels to settle on the mean of its rim. */
  private static final int SWEEPS = 6;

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

  /** The pixels at which a channel or alpha is NaN or infinite. */
  public static BitSet missing(Picture picture) {
    BitSet missing = new BitSet();
    Stream.concat(picture.channels().stream(), picture.alpha().stream())
        .forEach(
            samples -> {
              for (int i = 0; i < samples.length; i++) {
                if (!Float.isFinite(samples[i])) {
                  missing.set(i);
                }
              }
            });
    return missing;
  }

  /** The picture with these pixels transparent as well. */
  public static Picture hiding(Picture picture, BitSet pixels) {
    if (pixels.isEmpty()) {
      return picture;
    }
    float[] alpha = new float[picture.size().area()];
    // Alpha that is the same everywhere weighs nothing, even if it is 0.
    if (varies(picture)) {
      System.arraycopy(picture.alpha().orElseThrow(), 0, alpha, 0, alpha.length);
    } else {
      Arrays.fill(alpha, 1);
    }
    pixels.stream().forEach(i -> alpha[i] = 0);
    return picture.withAlpha(alpha);
  }

  /** The pixels that have no weight. */
  public static BitSet hidden(Picture picture) {
    BitSet hidden = new BitSet();
    if (varies(picture)) {
      float[] alpha = picture.alpha().orElseThrow();
      IntStream.range(0, alpha.length).filter(i -> !(alpha[i] > 0)).forEach(hidden::set);
    }
    return hidden;
  }

  /** The picture with its transparent pixels filled smoothly from the others. */
  public static Picture filled(Picture picture) {
    BitSet hidden = hidden(picture);
    if (hidden.isEmpty()) {
      return picture;
    }
    Size size = picture.size();
    Memory.require(
        (long) size.area() * Float.BYTES * (1 + picture.channels().size()),
        "filling " + size + " pixels");
    List<float[]> channels = picture.channels().stream().map(float[]::clone).toList();
    channels.forEach(channel -> fill(channel, size, hidden));
    return picture.withChannels(channels);
  }

  /**
   * Solves Laplace's equation in the holes, in place. They start from a filled copy of half the
   * size, as in push and pull (Gortler et al. 1996).
   */
  private static void fill(float[] samples, Size size, BitSet holes) {
    if (holes.isEmpty() || size.area() == 1) {
      return;
    }
    int cols = size.cols();
    Size half = size.scaled(0.5);
    IntUnaryOperator parent = i -> i / cols / 2 * half.cols() + i % cols / 2;
    float[] means = new float[half.area()];
    byte[] counts = new byte[half.area()];
    for (int i = holes.nextClearBit(0); i < samples.length; i = holes.nextClearBit(i + 1)) {
      int at = parent.applyAsInt(i);
      counts[at]++;
      means[at] += (samples[i] - means[at]) / counts[at];
    }
    BitSet empty = new BitSet();
    IntStream.range(0, counts.length).filter(i -> counts[i] == 0).forEach(empty::set);
    fill(means, half, empty);
    holes.stream().forEach(i -> samples[i] = means[parent.applyAsInt(i)]);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      holes.stream().forEach(i -> samples[i] = neighbourMean(samples, cols, i));
    }
  }

  /** The mean of a sample's four neighbours. Beyond the border, it stands in for them itself. */
  public static float neighbourMean(float[] samples, int cols, int i) {
    int col = i % cols;
    return (samples[col > 0 ? i - 1 : i]
            + samples[col < cols - 1 ? i + 1 : i]
            + samples[i >= cols ? i - cols : i]
            + samples[i + cols < samples.length ? i + cols : i])
        / 4;
  }

  /**
   * A linear blur in which each pixel counts by its alpha: blur(α x) / blur(α), and then {@code
   * finish} on each channel. Alpha stays as it is, and so do pixels that are NaN.
   */
  public static Picture blurred(
      Picture picture, UnaryOperator<Plane> blur, UnaryOperator<Plane> finish) {
    BitSet missing = missing(picture);
    Picture weighed = hiding(picture, missing);
    if (!varies(weighed)) {
      return eachChannel(picture, plane -> finish.apply(blur.apply(plane)));
    }
    Plane alpha = alpha(weighed).plane(0);
    Plane total = blur.apply(alpha);
    return eachChannel(
        picture,
        plane -> {
          Plane result = finish.apply(quotient(blur.apply(product(plane, alpha)), total, plane));
          missing.stream().forEach(i -> result.samples()[i] = plane.samples()[i]);
          return result;
        });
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
    return Plane.generate(
        a.size(), (row, col) -> b.get(row, col) == 0 ? 0 : a.get(row, col) * b.get(row, col));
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
