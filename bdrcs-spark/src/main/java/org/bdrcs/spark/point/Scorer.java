package org.bdrcs.spark.point;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bdrcs.base.DivergedException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.image.Plane;
import org.bdrcs.metrics.ImageScorer;
import org.bdrcs.metrics.Scores;
import org.bdrcs.spark.config.Metric;

/** Scores restorations of one instance, and remembers what they all share. Thread-safe. */
final class Scorer {
  /** The weight of the total-variation step by which a kernel alone is scored. */
  private static final double KERNEL_TEST_WEIGHT = 6e-4;

  private final Instance instance;
  private final ImageScorer images;
  private final Map<Metric, Double> inputScores = new EnumMap<>(Metric.class);
  private double trueKernelError = Double.NaN;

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

  Map<Metric, Double> score(Restored restored, boolean kernelScores) {
    Map<Metric, Double> scores = Metric.byColumn(images.score(scored(restored.image())));
    if (Objects.equals(scores.get(Metric.PSNR), Double.NEGATIVE_INFINITY)) {
      throw new DivergedException("the restored image's values are too large to score");
    }
    scores.putAll(inputScores);
    Kernel truth = instance.kernel();
    Kernel estimate = restored.kernel();
    if (truth != null && estimate != null) {
      scores.put(Metric.KERNEL_SIMILARITY, Scores.kernelSimilarity(truth, estimate));
      if (kernelScores) {
        double kernelError = errorWith(estimate);
        scores.put(Metric.PSNR_KERNEL, -10 * Math.log10(kernelError));
        scores.put(Metric.ERROR_RATIO, kernelError / trueKernelError());
      }
    }
    scores.values().removeIf(score -> score.isNaN());
    return scores;
  }

  private synchronized double trueKernelError() {
    if (Double.isNaN(trueKernelError)) {
      trueKernelError = errorWith(instance.trueKernel());
    }
    return trueKernelError;
  }

  private double errorWith(Kernel kernel) {
    return images.alignedMse(
        Planes.map(
            scored(instance.blurred()),
            plane ->
                TotalVariation.deconvolve(plane, kernel, KERNEL_TEST_WEIGHT, instance.boundary())));
  }

  private List<Plane> scored(List<Plane> image) {
    return Planes.reduced(image, instance.testCase().protocol().channels());
  }
}
