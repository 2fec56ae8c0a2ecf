package org.bdrcs.image;

import org.bdrcs.base.Internal;

/**
 * A camera's response: the stored value v stands for the light v^gamma. Below a toe the curve goes
 * on as its tangent, so that noise about black is neither cut off nor amplified without limit.
 */
@Internal
public record ToneCurve(double gamma) {
  /** Values that are proportional to light. */
  public static final ToneCurve LINEAR = new ToneCurve(1);

  /** About sRGB, and what most cameras store. */
  public static final ToneCurve STANDARD = new ToneCurve(2.2);

  private static final double TOE = 0.06;

  public Plane toLight(Plane stored) {
    double atToe = Math.pow(TOE, gamma);
    double slope = slope(TOE);
    return gamma == 1
        ? stored
        : stored.map(v -> v > TOE ? Math.pow(v, gamma) : atToe + slope * (v - TOE));
  }

  public Plane toStored(Plane light) {
    double atToe = Math.pow(TOE, gamma);
    double slope = slope(TOE);
    return gamma == 1
        ? light
        : light.map(l -> l > atToe ? Math.pow(l, 1 / gamma) : TOE + (l - atToe) / slope);
  }

  /** The light that one unit of stored value adds, at this stored value. */
  public double slope(double stored) {
    return gamma == 1 ? 1 : gamma * Math.pow(Math.max(TOE, stored), gamma - 1);
  }
}
