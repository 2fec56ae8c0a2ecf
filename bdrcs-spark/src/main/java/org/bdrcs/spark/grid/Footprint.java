package org.bdrcs.spark.grid;

import org.bdrcs.image.Size;

/** The heap that a point needs while it runs. */
public final class Footprint {
  // The live heap for each pixel of the most demanding method of each kind, rounded up.
  private static final long BLIND_BYTES = 600;
  private static final long NON_BLIND_BYTES = 350;
  private static final long SCORING_BYTES = 120;
  private static final long COLOUR_BYTES = 250;

  private Footprint() {}

  public static long of(PlannedPoint planned) {
    Point point = planned.point();
    return of(
        point.setting(), planned.results() != null, point.testCase().inColour(), planned.size());
  }

  static long of(Setting setting, boolean madeElsewhere, boolean colour, Size size) {
    if (madeElsewhere) {
      return (colour ? 2 : 1) * SCORING_BYTES * size.area();
    }
    boolean idle = setting.method().equals("identity") && setting.finish() == null;
    long perPixel = idle ? SCORING_BYTES : setting.blind() ? BLIND_BYTES : NON_BLIND_BYTES;
    return (perPixel + (colour ? COLOUR_BYTES : 0)) * size.area();
  }
}
