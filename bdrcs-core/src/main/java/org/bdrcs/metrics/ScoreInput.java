package org.bdrcs.metrics;

import java.util.List;
import java.util.Optional;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Score} may look at. An image is one gray plane, or red, green and blue, with white
 * at 1. Each call returns a copy. Not thread-safe.
 */
public final class ScoreInput {
  private final ImageScorer scorer;
  private final List<Plane> result;
  private final @Nullable Kernel kernel;
  private @Nullable List<Plane> scored;
  private @Nullable Double error;
  private @Nullable Alignment alignment;

  ScoreInput(ImageScorer scorer, List<Plane> result, @Nullable Kernel kernel) {
    this.scorer = scorer;
    this.result = result;
    this.kernel = kernel;
  }

  /** The restored image, neither shifted nor clipped for scoring. */
  public List<Plane> result() {
    return copy(result);
  }

  /** The true image. It has no planes if there is none. */
  public List<Plane> sharp() {
    return copy(scorer.sharp());
  }

  /** The image that the method was given. It has no planes if it is not known. */
  public List<Plane> blurred() {
    return copy(scorer.blurred());
  }

  /** The kernel that the method estimated. */
  public Optional<Kernel> kernel() {
    return Optional.ofNullable(kernel);
  }

  public Optional<Kernel> trueKernel() {
    return Optional.ofNullable(scorer.trueKernel());
  }

  ImageScorer scorer() {
    return scorer;
  }

  boolean isOf(List<Plane> image) {
    return result.equals(image);
  }

  /** The planes that the protocol compares. */
  List<Plane> scored() {
    if (scored == null) {
      scored = scorer.protocol().scored(result);
      scored.forEach(plane -> Scores.requireSameSize(scorer.truth().get(0), plane));
    }
    return scored;
  }

  double error() {
    if (error == null) {
      error = ImageScorer.mean(scorer.truth(), scored(), Scores::meanSquaredError);
    }
    return error;
  }

  double ssim() {
    return scorer.protocol().scoring() == Scoring.GOPRO
        ? StructuralSimilarity.ofVolume(
            ImageScorer.matched(scorer.truth(), scored()),
            ImageScorer.matched(scored(), scorer.truth()))
        : ImageScorer.mean(scorer.truth(), scored(), StructuralSimilarity::of);
  }

  Alignment alignment() {
    if (alignment == null) {
      alignment =
          Alignment.of(
              ImageScorer.matched(scorer.truth(), scored()),
              ImageScorer.matched(scored(), scorer.truth()),
              scorer.protocol());
    }
    return alignment;
  }

  private static List<Plane> copy(List<Plane> image) {
    return image.stream().map(Plane::copy).toList();
  }
}
