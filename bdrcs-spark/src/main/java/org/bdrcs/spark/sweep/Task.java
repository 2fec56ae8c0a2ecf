package org.bdrcs.spark.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.PointResult;

/**
 * The work of one Spark task: points of one case, or of a few cheap ones.
 *
 * @param groups of points that share a blur estimate
 * @param seconds after which it hands back the groups that are left, as its cost was misjudged
 * @param wishes what the driver wants of the points besides their results
 * @param sent by location, the files that the driver has broadcast in case they are out of reach
 * @param mayAsk whether it may ask for its inputs, if they were not sent
 */
record Task(
    int id,
    List<List<PlannedPoint>> groups,
    double seconds,
    Wishes wishes,
    Map<String, Supplier<byte[]>> sent,
    boolean mayAsk)
    implements Serializable {

  /** A task ends once it carries this many bytes of files for the driver to write. */
  static final long MOST_CARRIED_BYTES = 8 << 20;

  /**
   * The pictures and images that are wanted.
   *
   * @param shown the keys whose pictures the report needs in any case
   * @param thresholds by label, the score below which a point is among its method's worst so far
   * @param imageNames of each point's kept image, by its key
   */
  record Wishes(
      Set<String> shown,
      Map<String, Double> thresholds,
      Map<String, List<String>> imageNames,
      boolean failFast)
      implements Serializable {}

  /**
   * What a task sends back.
   *
   * @param results of its first points, in order
   * @param seconds the time of each group that it ran
   * @param samples encoded, by key
   * @param unwritten kept files that the executor could not write, by their names
   * @param waited whether it had to wait for other tasks to free the heap
   */
  record Result(
      int task,
      List<PointResult> results,
      List<Double> seconds,
      Map<String, byte[]> samples,
      Map<String, byte[]> unwritten,
      boolean reachedFolder,
      boolean asksForInputs,
      boolean waited)
      implements Serializable {}

  List<PlannedPoint> points() {
    return groups.stream().flatMap(List::stream).toList();
  }
}
