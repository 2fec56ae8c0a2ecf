package org.bdrcs.spark.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bdrcs.fft.Fft;
import org.bdrcs.spark.grid.Trial;
import org.bdrcs.spark.ranking.WorstTrial;
import org.bdrcs.spark.store.SampleImagesFile;
import org.bdrcs.spark.trial.RestoredFiles;
import org.bdrcs.spark.trial.SampleImages;
import org.bdrcs.spark.trial.TrialResult;
import org.bdrcs.spark.trial.TrialRunner;

/**
 * The work of one Spark task: trials of one method.
 *
 * @param seconds after which it hands back what is left, as its cost was misjudged
 * @param shown the keys whose pictures the driver wants in any case
 * @param threshold the score below which a trial is among its method's worst so far
 */
record Batch(
    int id,
    List<Trial> trials,
    double seconds,
    boolean failFast,
    Set<String> shown,
    double threshold)
    implements Serializable {

  /**
   * What a task sends back.
   *
   * @param results of the first trials of the batch, in order; at least one
   * @param samples encoded, by key
   * @param images of the trials that keep theirs, by key
   */
  record Result(
      int batch,
      List<TrialResult> results,
      Map<String, byte[]> samples,
      Map<String, RestoredFiles> images,
      double seconds,
      String fft)
      implements Serializable {}

  /** The most that a trial's kept image can weigh: 16 bits a channel, uncompressed. */
  static long imageBytes(Trial trial) {
    return trial.keepImages()
        ? (trial.point().problem().inColour() ? 6L : 2L) * trial.size().area()
        : 0;
  }

  long imageBytes() {
    return trials.stream().mapToLong(Batch::imageBytes).sum();
  }

  private record Candidate(String key, double score, SampleImages samples) {}

  Result run(TrialRunner runner) {
    long began = System.nanoTime();
    List<TrialResult> results = new ArrayList<>();
    Map<String, byte[]> samples = new HashMap<>();
    Map<String, RestoredFiles> images = new HashMap<>();
    List<Candidate> worst = new ArrayList<>();
    double elapsed = 0;
    for (Trial trial : trials) {
      TrialRunner.Outcome outcome = runner.run(trial);
      results.add(outcome.result());
      String key = trial.point().key();
      if (outcome.files() != null) {
        images.put(key, outcome.files());
      }
      double score = WorstTrial.score(outcome.result());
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
