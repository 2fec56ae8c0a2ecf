package org.bdrcs.metrics;

import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * Finds the map from a template into a larger image that a turn of the camera may have caused. That
 * is a homography, whatever the focal length. It is fitted by {@link EnhancedCorrelation} from
 * coarse to fine, starting at a known shift.
 */
final class RotationSearch {
  /** No level has a shorter side than this, unless the template itself has. */
  private static final int LEAST_SIDE = 48;

  /** From this shorter side, the fit ends at half the resolution, for a quarter of the work. */
  private static final int HALVED_SIDE = 256;

  private static final int ITERATIONS = 20;

  /** In pixels of each level. */
  private static final double LEAST_STEP = 0.02;

  private RotationSearch() {}

  static Homography fit(Plane template, Plane image, ShiftSearch.Corner corner) {
    Homography start = Homography.shift(corner.left(), corner.top());
    return template.size().shorterSide() < HALVED_SIDE
        ? refined(template, image, start)
        : coarser(template, image, start);
  }

  private static Homography refined(Plane template, Plane image, Homography start) {
    Homography near =
        template.size().shorterSide() < 2 * LEAST_SIDE ? start : coarser(template, image, start);
    return EnhancedCorrelation.fit(template, image, near, ITERATIONS, LEAST_STEP);
  }

  private static Homography coarser(Plane template, Plane image, Homography start) {
    return refined(halved(template), halved(image), start.resized(0.5)).resized(2);
  }

  private static Plane halved(Plane plane) {
    return Plane.generate(
        new Size(plane.rows() / 2, plane.cols() / 2),
        (row, col) ->
            (plane.get(2 * row, 2 * col)
                    + plane.get(2 * row, 2 * col + 1)
                    + plane.get(2 * row + 1, 2 * col)
                    + plane.get(2 * row + 1, 2 * col + 1))
                / 4);
  }
}
