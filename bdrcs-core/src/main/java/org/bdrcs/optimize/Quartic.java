package org.bdrcs.optimize;

/** The polynomial c₁t + c₂t² + c₃t³ + c₄t⁴: the change of an objective along a line. */
public record Quartic(double c1, double c2, double c3, double c4) {
  private static final int HALVINGS = 60;

  public double at(double t) {
    return t * (c1 + t * (c2 + t * (c3 + t * c4)));
  }

  public Quartic plus(Quartic other) {
    return new Quartic(c1 + other.c1, c2 + other.c2, c3 + other.c3, c4 + other.c4);
  }

  /** The first local minimum at t > 0, or 0 if the polynomial does not fall at the start. */
  public double firstMinimum() {
    if (!(c1 < 0)) {
      return 0;
    }
    // Try the slope's local maximum first: doubling t could step over both roots around it.
    double discriminant = 9 * c3 * c3 - 24 * c2 * c4;
    double peak = c3 < 0 && discriminant > 0 ? 2 * c2 / (Math.sqrt(discriminant) - 3 * c3) : 0;
    double high = peak > 0 && slope(peak) > 0 ? peak : c2 > 0 ? -c1 / c2 : 1;
    while (slope(high) < 0 && Double.isFinite(high)) {
      high *= 2;
    }
    if (!Double.isFinite(high)) {
      return 0;
    }
    while (slope(high / 2) > 0) {
      high /= 2;
    }
    double low = high / 2;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (slope(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double slope(double t) {
    return c1 + t * (2 * c2 + t * (3 * c3 + t * 4 * c4));
  }
}
