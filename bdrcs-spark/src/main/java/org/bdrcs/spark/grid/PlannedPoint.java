package org.bdrcs.spark.grid;

import java.io.Serializable;
import org.bdrcs.image.Size;
import org.bdrcs.spark.dataset.ResultFiles;
import org.jspecify.annotations.Nullable;

/**
 * A point, with what running it needs beyond what its key covers.
 *
 * @param size of the blurred image
 * @param timeLimit in seconds
 * @param kernelScores whether to score the estimated kernel by the common non-blind step
 * @param results what a folder holds for the case, if the method ran elsewhere
 * @param keepImages whether the outcome carries the restored image and kernel as files
 */
public record PlannedPoint(
    Point point,
    Size size,
    double timeLimit,
    boolean kernelScores,
    boolean keepImages,
    @Nullable ResultFiles results)
    implements Serializable {

  /** The point that satisfies both, for a point that two grids ask for. */
  PlannedPoint merge(PlannedPoint other) {
    return new PlannedPoint(
        point,
        size,
        Math.max(timeLimit, other.timeLimit),
        kernelScores || other.kernelScores,
        keepImages,
        results);
  }
}
