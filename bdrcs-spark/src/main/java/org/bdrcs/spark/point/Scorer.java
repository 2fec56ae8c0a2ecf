package org.bdrcs.spark.point;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bdrcs.base.DivergedException;
import org.bdrcs.image.Plane;
import org.bdrcs.metrics.ImageScorer;
import org.bdrcs.metrics.ScoreInput;
import org.bdrcs.spark.config.Metric;

/** Scores restorations of one instance, and remembers what they all share. Thread-safe. */
final class Scorer {
  private final Instance instance;
  private final ImageScorer images;
  private final Map<Metric, Double> inputScores = new ConcurrentHashMap<>();

  Scorer(Instance instance) {
    this.instance = instance;
    images =
        new ImageScorer(
            instance.testCase().protocol(),
            instance.sharp(),
            instance.blurred(),
            instance.kernel());
    Metric.byColumn(images.score(instance.blurred()))
        .forEach(
            (metric, score) -> metric.ofInput().ifPresent(input -> inputScores.put(input, score)));
  }

  /** The scores of the blurred image, to which plug-ins add theirs. */
  Map<Metric, Double> inputScores() {
    return inputScores;
  }

  ScoreInput input(Restored restored) {
    return images.input(restored.image(), restored.kernel());
  }

  Instance instance() {
    return instance;
  }

  Map<Metric, Double> score(Restored restored) {
    Map<Metric, Double> scores = Metric.byColumn(images.score(input(restored)));
    if (Objects.equals(scores.get(Metric.PSNR), Double.NEGATIVE_INFINITY)) {
      throw new DivergedException("the restored image's values are too large to score");
    }
    scores.putAll(inputScores);
    return scores;
  }

  double alignedError(List<Plane> image) {
    return images.alignedMse(image);
  }
}
