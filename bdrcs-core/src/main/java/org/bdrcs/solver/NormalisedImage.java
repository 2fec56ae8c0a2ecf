package org.bdrcs.solver;

import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;

/**
 * An image scaled to a fixed contrast, with a variance for the model's error at each pixel.
 *
 * <p>That error grows with the contrast nearby, and most of all at clipped lights. With one
 * variance for all pixels, a few highlights would decide the kernel, and they fit no kernel better
 * than none.
 *
 * @param variance 1 where the image is flat
 * @param gain the factor by which the image was scaled
 */
public record NormalisedImage(Plane scaled, Plane variance, Boundary boundary, double gain) {
  /** The reach of the local contrast, as a share of the image's side. */
  private static final double REACH = 0.04;

  /** This share of the typical squared contrast doubles the variance, at an exponent of 1. */
  private static final double DOUBLING = 0.5;

  // A flat image must stay within the range of floats.
  private static final double ROUNDING = 1e-7;
  private static final double LEAST_CONTRAST = 1e-15;

  /**
   * For the search for a kernel, and for its score: few edges, and no area that outweighs others.
   */
  public static NormalisedImage of(Plane image, Boundary boundary) {
    return of(image, boundary, 0.021, 1);
  }

  /** With one variance for all pixels, which suits a scene whose few strong edges are its best. */
  public static NormalisedImage even(Plane image, Boundary boundary) {
    return of(image, boundary, 0.03, 0);
  }

  /**
   * Scales an image.
   *
   * @param contrast the root mean square of the gradient, in units of the standard deviation
   * @param exponent from 0, for one variance everywhere, to 1, for one that follows the contrast
   */
  public static NormalisedImage of(
      Plane image, Boundary boundary, double contrast, double exponent) {
    Plane squares = Gradients.squaredLengths(image);
    Plane variance = exponent == 0 ? image.map(value -> 1) : variance(squares, exponent);
    double weighted =
        Doubles.dot(squares.samples(), variance.map(v -> 1 / v).samples()) / image.size().area();
    double least = ROUNDING * Math.abs(image.mean()) + LEAST_CONTRAST;
    double gain = contrast / Math.max(least, Math.sqrt(weighted));
    return new NormalisedImage(image.map(value -> value * gain), variance, boundary, gain);
  }

  /** A part, on the scale of the whole. */
  public NormalisedImage crop(Region region) {
    return new NormalisedImage(scaled.crop(region), variance.crop(region), boundary, gain);
  }

  private static Plane variance(Plane squares, double exponent) {
    int reach = (int) Math.max(1, REACH * Math.sqrt(squares.size().area()));
    Plane local = BoxFilter.mean(BoxFilter.mean(squares, reach), reach).map(Math::abs);
    double doubling = DOUBLING * Math.pow(local.map(Math::sqrt).mean(), 2) + 1e-100;
    Plane ratio = local.map(square -> 1 + square / doubling);
    return exponent == 1 ? ratio : ratio.map(value -> Math.pow(value, exponent));
  }
}
