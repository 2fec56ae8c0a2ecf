package org.bdrcs.estimation.lifted;

import java.util.Arrays;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.solver.PeriodicGrid;

/** The pixels whose gradients obey the linear model: seen, and away from clipped highlights. */
final class UsablePixels {
  /** With less than this share left, the white is the scene itself, such as a page. */
  private static final double LEAST_SHARE = 0.4;

  private UsablePixels() {}

  /**
   * One flag for each pixel of the grid.
   *
   * @param clipped positive where the image was clipped
   */
  static boolean[] of(PeriodicGrid grid, Plane clipped, Size box) {
    int cols = grid.size().cols();
    boolean[] usable = new boolean[grid.size().area()];
    if (!grid.hasMargin()) {
      Arrays.fill(usable, true);
      return usable;
    }
    for (int row = 0; row < clipped.rows() - 1; row++) {
      Arrays.fill(usable, row * cols, row * cols + clipped.cols() - 1, true);
    }
    boolean[] unclipped = usable.clone();
    for (int row = 0; row < clipped.rows(); row++) {
      for (int col = 0; col < clipped.cols(); col++) {
        if (clipped.get(row, col) > 0) {
          int from = Math.max(0, col - box.cols() / 2);
          int to = Math.min(cols, col + box.cols() / 2 + 1);
          int last = Math.min(clipped.rows() - 1, row + box.rows() / 2);
          for (int near = Math.max(0, row - box.rows() / 2); near <= last; near++) {
            Arrays.fill(unclipped, near * cols + from, near * cols + to, false);
          }
        }
      }
    }
    int left = 0;
    for (boolean flag : unclipped) {
      left += flag ? 1 : 0;
    }
    return left >= LEAST_SHARE * clipped.size().area() ? unclipped : usable;
  }
}
