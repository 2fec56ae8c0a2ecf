package org.bdrcs.spark.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bdrcs.fft.Fft;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.PointRunner;
import org.bdrcs.spark.point.RestoredFiles;
import org.bdrcs.spark.point.SampleImages;
import org.bdrcs.spark.ranking.WorstPoint;
import org.bdrcs.spark.store.SampleImagesFile;

/**
 * The work of one Spark task: points of one method.
 *
 * @param seconds after which it hands back what is left, as its cost was misjudged
 * @param shown the keys whose pictures the driver wants in any case
 * @param threshold the score below which a point is among its method's worst so far
 */
record Batch(
    int id,
    List<PlannedPoint> points,
    double seconds,
    boolean failFast,
    Set<String> shown,
    double threshold)
    implements Serializable {

  /**
   * What a task sends back.
   *
   * @param results of the first points of the batch, in order; at least one
   * @param samples encoded, by key
   * @param images of the points that keep theirs, by key
   */
  record Result(
      int batch,
      List<PointResult> results,
      Map<String, byte[]> samples,
      Map<String, RestoredFiles> images,
      double seconds,
      String fft)
      implements Serializable {}

  /** The most that a point's kept image can weigh: 16 bits a channel, uncompressed. */
  static long imageBytes(PlannedPoint planned) {
    return planned.keepImages()
        ? (planned.point().testCase().inColour() ? 6L : 2L) * planned.size().area()
        : 0;
  }

  long imageBytes() {
    return points.stream().mapToLong(Batch::imageBytes).sum();
  }

  private record Candidate(String key, double score, SampleImages samples) {}

  Result run(PointRunner runner) {
    long began = System.nanoTime();
    List<PointResult> results = new ArrayList<>();
    Map<String, byte[]> samples = new HashMap<>();
    Map<String, RestoredFiles> images = new HashMap<>();
    List<Candidate> worst = new ArrayList<>();
    double elapsed = 0;
    for (PlannedPoint planned : points) {
      PointRunner.Outcome outcome = runner.run(planned);
      results.add(outcome.result());
      String key = planned.point().key();
      if (outcome.files() != null) {
        images.put(key, outcome.files());
      }
      double score = WorstPoint.score(outcome.result());
      if (outcome.samples() != null && shown.contains(key)) {
        samples.put(key, SampleImagesFile.encode(outcome.samples()));
      } else if (outcome.samples() != null && score < threshold) {
        worst.add(new Candidate(key, score, outcome.samples()));
        worst.sort(Comparator.comparingDouble(Candidate::score));
        worst.subList(Math.min(worst.size(), SampleSelector.WORST), worst.size()).clear();
      }
      elapsed = (System.nanoTime() - began) / 1e9;
      if (elapsed > seconds || (failFast && !outcome.result().ok())) {
        break;
      }
    }
    worst.forEach(
        candidate -> samples.put(candidate.key, SampleImagesFile.encode(candidate.samples)));
    return new Result(id, results, samples, images, elapsed, Fft.backend());
  }
}
