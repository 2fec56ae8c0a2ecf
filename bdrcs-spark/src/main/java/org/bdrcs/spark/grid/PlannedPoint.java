package org.bdrcs.spark.grid;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.image.Size;
import org.bdrcs.spark.dataset.ResultFiles;
import org.jspecify.annotations.Nullable;

/**
 * A point, with what running it needs beyond what its key covers.
 *
 * @param index its place in {@link Plan#points}, which rows of one key share
 * @param grids the names of the config's grids that hold it
 * @param steps its setting's part in the keys of its steps
 * @param size of the blurred image
 * @param timeLimit in seconds
 * @param kernelScores whether to score the estimated kernel by the common non-blind step
 * @param results what a folder holds for the case, if the method ran elsewhere
 */
public record PlannedPoint(
    Point point,
    int index,
    List<String> grids,
    StepKeys.OfSetting steps,
    Size size,
    double timeLimit,
    boolean kernelScores,
    @Nullable ResultFiles results)
    implements Serializable {

  public String key() {
    return point.key();
  }

  /** This point, with all that another of the same key asks for. */
  PlannedPoint serving(PlannedPoint other) {
    return timeLimit >= other.timeLimit && (kernelScores || !other.kernelScores)
        ? this
        : new PlannedPoint(
            point,
            index,
            grids,
            steps,
            size,
            Math.max(timeLimit, other.timeLimit),
            kernelScores || other.kernelScores,
            results);
  }

  /** The same case under another setting. Its keys no longer hold, so it must not be stored. */
  public PlannedPoint withSetting(Setting setting) {
    Point other = new Point(point.high(), point.low(), point.testCase(), setting);
    return new PlannedPoint(other, index, grids, steps, size, timeLimit, false, results);
  }

  /** This point, in the grids of another too. */
  PlannedPoint alsoIn(PlannedPoint other) {
    List<String> both = Stream.concat(grids.stream(), other.grids.stream()).distinct().toList();
    return new PlannedPoint(point, index, both, steps, size, timeLimit, kernelScores, results);
  }
}
