package org.bdrcs.estimation.search;

import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;

/**
 * Maps stored values to those in which the kernel is sought: log(1 + L / knee) for the light L.
 * Most of a scene is then linear, as its blur is, while highlights at night do not outweigh all
 * else.
 */
public record SearchCurve(ToneCurve tone, double knee) {
  /** The knee, as a multiple of the mean light. */
  private static final double KNEE = 2;

  public static SearchCurve of(Plane stored, ToneCurve tone) {
    return new SearchCurve(tone, KNEE * tone.toLight(stored).map(Math::abs).mean());
  }

  /** Linear data stay as they are. */
  public Plane apply(Plane stored) {
    return tone.equals(ToneCurve.LINEAR)
        ? stored
        : tone.toLight(stored).map(light -> light > 0 ? Math.log1p(light / knee) : light / knee);
  }

  double apply(double stored) {
    return apply(Plane.wrap(Size.square(1), new double[] {stored})).get(0, 0);
  }
}
