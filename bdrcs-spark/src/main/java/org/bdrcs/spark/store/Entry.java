package org.bdrcs.spark.store;

import java.util.List;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.jspecify.annotations.Nullable;

/**
 * A point that a run expects, with what is known of it: one row of {@code results.csv}.
 *
 * @param grids the names of the config's grids that hold the point; never empty
 * @param dropped whether successive halving left the point out
 * @param result the latest, or null if the point is missing or dropped
 * @param kernelScores whether the config asks for them. If not, those that an earlier sweep stored
 *     are left out, since other points lack them.
 */
public record Entry(
    Point point,
    List<String> grids,
    boolean dropped,
    @Nullable PointResult result,
    boolean kernelScores) {
  public Entry {
    if (result != null && !kernelScores) {
      result = result.withoutKernelScores();
    }
  }

  /** An entry that shows every score of its result. */
  public Entry(Point point, List<String> grids, boolean dropped, @Nullable PointResult result) {
    this(point, grids, dropped, result, true);
  }

  /** The cases of some entries, without their draws, in order. */
  public static List<Case> cases(List<Entry> entries) {
    return entries.stream()
        .map(entry -> entry.point().testCase().withoutDraw())
        .distinct()
        .toList();
  }

  public boolean ok() {
    return result != null && result.ok();
  }

  /** Whether the point threw, diverged or passed its time limit. */
  public boolean failed() {
    return result != null && !result.ok();
  }

  public boolean missing() {
    return result == null && !dropped;
  }

  public Entry withResult(@Nullable PointResult latest) {
    return new Entry(point, grids, dropped && latest == null, latest, kernelScores);
  }
}
