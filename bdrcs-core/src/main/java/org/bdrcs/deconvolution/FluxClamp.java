package org.bdrcs.deconvolution;

import java.util.Arrays;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Plane;

/**
 * Brings an image within bounds and keeps its sum. Plain clamping would add every negative ring
 * around a star to its flux. Here each pixel's excess is taken from its neighbours, in proportion
 * to their distance from the bound, within a square that doubles until nothing is left.
 */
public final class FluxClamp {
  /** Less than this, on the scale from black to white, is under any file's step. */
  private static final double NEGLIGIBLE = 1e-11;

  private FluxClamp() {}

  public static Plane between(Plane image, double least, double most) {
    return bounded(bounded(image, least, 1), most, -1);
  }

  /**
   * On the side of the bound that the sign gives. A bound that is never passed may be too far off
   * to subtract.
   */
  private static Plane bounded(Plane image, double bound, int sign) {
    return Arrays.stream(image.samples()).anyMatch(value -> sign * (value - bound) < 0)
        ? nonNegative(image.map(value -> sign * (value - bound))).map(value -> bound + sign * value)
        : image;
  }

  /** Changes the plane in place. */
  private static Plane nonNegative(Plane plane) {
    double[] x = plane.samples();
    int side = plane.size().longerSide();
    for (int reach = 1;
        reach < 2 * side && Arrays.stream(x).anyMatch(value -> value < -NEGLIGIBLE);
        reach *= 2) {
      Plane spare = plane.map(value -> Math.max(0, value));
      double[] around = BoxFilter.sum(spare, reach).samples();
      double[] share = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        if (x[i] < 0 && around[i] > NEGLIGIBLE) {
          share[i] = Math.min(1, -x[i] / around[i]);
          x[i] += share[i] * around[i];
        }
      }
      double[] drawn = BoxFilter.sum(Plane.wrap(plane.size(), share), reach).samples();
      Arrays.setAll(x, i -> x[i] - drawn[i] * spare.samples()[i]);
    }
    Arrays.setAll(x, i -> Math.max(0, x[i]));
    return plane;
  }
}
