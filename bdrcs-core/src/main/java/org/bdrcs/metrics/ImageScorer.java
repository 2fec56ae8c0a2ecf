package org.bdrcs.metrics;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.bdrcs.base.Internal;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.jspecify.annotations.Nullable;

/**
 * All image scores of estimates of one sharp image, as {@link Scores} defines them, under a {@link
 * Protocol}. What depends on the blurred image alone is computed once. Thread-safe.
 *
 * <p>An image is given as the planes that {@link Channels#of} makes of it, with white at 1. One
 * plane against three counts as gray in each channel.
 */
@Internal
public final class ImageScorer {
  private record Errors(double plain, double aligned) {}

  private final Protocol protocol;
  private final List<Plane> sharp;
  private final double power;
  private final @Nullable Errors blurred;

  /** Without the blurred image, the scores that need it are left out. */
  public ImageScorer(Protocol protocol, List<Plane> sharp, @Nullable List<Plane> blurred) {
    this.protocol = protocol;
    this.sharp = List.copyOf(sharp);
    this.power =
        mean(sharp, sharp, (x, same) -> Doubles.dot(x.samples(), x.samples()) / x.size().area());
    this.blurred =
        blurred == null
            ? null
            : new Errors(mean(sharp, blurred, Scores::meanSquaredError), alignedMse(blurred));
  }

  /**
   * The scores by their column names: {@code snr}, {@code psnr}, {@code ssim}, {@code psnr_aligned}
   * and {@code ssim_aligned}, and with a blurred image {@code snr_blurred}, {@code isnr} and {@code
   * isnr_aligned}.
   */
  public Map<String, Double> score(List<Plane> estimate) {
    double error = mean(sharp, estimate, Scores::meanSquaredError);
    Alignment aligned = align(estimate);
    double alignedError = aligned.meanSquaredError();
    Map<String, Double> scores = new LinkedHashMap<>();
    scores.put("snr", Scores.snr(power, error));
    scores.put("psnr", Scores.decibels(1, error));
    scores.put("ssim", mean(sharp, estimate, StructuralSimilarity::of));
    scores.put("psnr_aligned", Scores.decibels(1, alignedError));
    scores.put("ssim_aligned", mean(aligned.sharp(), aligned.estimate(), StructuralSimilarity::of));
    if (blurred != null) {
      scores.put("snr_blurred", Scores.snr(power, blurred.plain()));
      scores.put("isnr", Scores.decibels(blurred.plain(), error));
      scores.put("isnr_aligned", Scores.decibels(blurred.aligned(), alignedError));
    }
    return scores;
  }

  /** The mean squared error behind {@code psnr_aligned}. */
  public double alignedMse(List<Plane> estimate) {
    return align(estimate).meanSquaredError();
  }

  /** The mean of a score over the channels. */
  static double mean(List<Plane> a, List<Plane> b, ToDoubleBiFunction<Plane, Plane> score) {
    List<Plane> left = matched(a, b);
    List<Plane> right = matched(b, a);
    return IntStream.range(0, left.size())
        .mapToDouble(channel -> score.applyAsDouble(left.get(channel), right.get(channel)))
        .average()
        .orElseThrow();
  }

  private Alignment align(List<Plane> estimate) {
    estimate.forEach(plane -> Scores.requireSameSize(sharp.get(0), plane));
    return Alignment.of(matched(sharp, estimate), matched(estimate, sharp), protocol);
  }

  private static List<Plane> matched(List<Plane> planes, List<Plane> other) {
    return planes.size() == 1 ? Collections.nCopies(other.size(), planes.get(0)) : planes;
  }
}
