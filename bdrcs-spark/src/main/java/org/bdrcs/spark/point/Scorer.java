package org.bdrcs.spark.point;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.bdrcs.base.DivergedException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.metrics.ImageScorer;
import org.bdrcs.metrics.Scores;
import org.bdrcs.spark.config.Metric;

/** Scores restorations of one instance, and remembers what they all share. Thread-safe. */
final class Scorer {
  private final Instance instance;
  private final ImageScorer images;
  private final Map<Metric, Double> inputScores = new EnumMap<>(Metric.class);

  Scorer(Instance instance) {
    this.instance = instance;
    List<Plane> blurred = scored(instance.blurred());
    this.images =
        new ImageScorer(instance.testCase().protocol(), scored(instance.sharp()), blurred);
    Metric.byColumn(images.score(blurred))
        .forEach(
            (metric, score) -> metric.ofInput().ifPresent(input -> inputScores.put(input, score)));
  }

  Instance instance() {
    return instance;
  }

  Map<Metric, Double> score(Restored restored) {
    Map<Metric, Double> scores = Metric.byColumn(images.score(scored(restored.image())));
    if (Objects.equals(scores.get(Metric.PSNR), Double.NEGATIVE_INFINITY)) {
      throw new DivergedException("the restored image's values are too large to score");
    }
    scores.putAll(inputScores);
    Kernel truth = instance.kernel();
    Kernel estimate = restored.kernel();
    if (truth != null && estimate != null) {
      scores.put(Metric.KERNEL_SIMILARITY, Scores.kernelSimilarity(truth, estimate));
    }
    scores.values().removeIf(score -> score.isNaN());
    return scores;
  }

  /** The aligned error of what a filter makes of each scored plane of the blurred image. */
  double errorAfter(UnaryOperator<Plane> filter) {
    return images.alignedMse(Planes.map(scored(instance.blurred()), filter));
  }

  private List<Plane> scored(List<Plane> image) {
    return Planes.reduced(image, instance.testCase().protocol().channels());
  }
}
