package org.bdrcs.image;

import org.bdrcs.base.Internal;

/**
 * Separable, anti-aliased resizing. When shrinking, the filter widens by the scale; at the border
 * its weights are renormalised. Samples are areas, so the two images cover the same scene.
 */
public enum Resampler {
  /** The triangle filter. */
  BILINEAR(1),
  /** Keys's cubic convolution (1981) with a = −0.5. */
  BICUBIC(2);

  private final int radius;

  Resampler(int radius) {
    this.radius = radius;
  }

  public Plane resize(Plane plane, Size size) {
    return new SeparableFilter(radius, this::weight).resize(plane, size);
  }

  /** The value between pixels, of a plane that is zero beyond its border. */
  @Internal
  public double interpolate(Plane plane, double y, double x) {
    double sum = 0;
    for (int row = Math.max(0, (int) Math.floor(y) + 1 - radius);
        row < Math.min(plane.rows(), y + radius);
        row++) {
      for (int col = Math.max(0, (int) Math.floor(x) + 1 - radius);
          col < Math.min(plane.cols(), x + radius);
          col++) {
        sum += plane.get(row, col) * weight(y - row) * weight(x - col);
      }
    }
    return sum;
  }

  private double weight(double offset) {
    double x = Math.abs(offset);
    if (x >= radius) {
      return 0;
    }
    if (this == BILINEAR) {
      return 1 - x;
    }
    return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : ((-0.5 * x + 2.5) * x - 4) * x + 2;
  }
}
