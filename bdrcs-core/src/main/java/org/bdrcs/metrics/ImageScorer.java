package org.bdrcs.metrics;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.bdrcs.base.Internal;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Scores estimates of one sharp image under a {@link Protocol}. What depends on the blurred image
 * alone is computed once. Thread-safe.
 *
 * <p>An image is one plane or three, with white at 1. One plane against three counts as gray in
 * each channel.
 */
@Internal
public final class ImageScorer {
  record Errors(double plain, double aligned) {}

  private final Protocol protocol;
  private final List<Plane> sharp;
  private final List<Plane> truth;
  private final List<Plane> blurred;
  private final @Nullable Kernel trueKernel;
  private final double power;
  private @Nullable Errors errorsOfBlurred;

  /** Without the blurred image, the scores that need it are left out. */
  public ImageScorer(Protocol protocol, List<Plane> sharp, @Nullable List<Plane> blurred) {
    this(protocol, sharp, blurred == null ? List.of() : blurred, null);
  }

  /** An image that is not known has no planes. */
  public ImageScorer(
      Protocol protocol, List<Plane> sharp, List<Plane> blurred, @Nullable Kernel trueKernel) {
    this.protocol = protocol;
    this.sharp = List.copyOf(sharp);
    this.blurred = List.copyOf(blurred);
    this.trueKernel = trueKernel;
    truth = protocol.scored(this.sharp);
    power =
        mean(truth, truth, (x, same) -> Doubles.dot(x.samples(), x.samples()) / x.size().area());
  }

  /** What any score gets to see of an estimate and its kernel. */
  public ScoreInput input(List<Plane> estimate, @Nullable Kernel kernel) {
    return new ScoreInput(this, estimate, kernel);
  }

  /** The built-in scores that apply, by their column names. */
  public Map<String, Double> score(List<Plane> estimate) {
    return score(input(estimate, null));
  }

  /** Likewise, with that of the kernel if the input has one. */
  public Map<String, Double> score(ScoreInput input) {
    Map<String, Double> scores = new LinkedHashMap<>();
    if (!sharp.isEmpty()) {
      BuiltInScore.ALL.forEach(score -> scores.put(score.name(), score.of(input)));
    }
    scores.values().removeIf(score -> score.isNaN());
    return scores;
  }

  /** The mean squared error behind {@code psnr_aligned}. */
  public double alignedMse(List<Plane> estimate) {
    return input(estimate, null).alignment().meanSquaredError();
  }

  /** The estimate less the sharp image, where and as the aligned scores compare them. */
  public List<Plane> alignedError(List<Plane> estimate) {
    Alignment aligned = input(estimate, null).alignment();
    return IntStream.range(0, aligned.sharp().size())
        .mapToObj(
            channel -> {
              Plane x = aligned.sharp().get(channel);
              Plane z = aligned.estimate().get(channel);
              return Plane.generate(x.size(), (row, col) -> z.get(row, col) - x.get(row, col));
            })
        .toList();
  }

  /** NaN without the blurred image. If that is what is being scored, it is not aligned twice. */
  synchronized Errors errorsOfBlurred(ScoreInput current) {
    if (blurred.isEmpty()) {
      return new Errors(Double.NaN, Double.NaN);
    }
    if (errorsOfBlurred == null) {
      ScoreInput input = current.isOf(blurred) ? current : input(blurred, null);
      errorsOfBlurred = new Errors(input.error(), input.alignment().meanSquaredError());
    }
    return errorsOfBlurred;
  }

  Protocol protocol() {
    return protocol;
  }

  List<Plane> sharp() {
    return sharp;
  }

  /** The planes of the sharp image that the protocol compares. */
  List<Plane> truth() {
    return truth;
  }

  List<Plane> blurred() {
    return blurred;
  }

  @Nullable Kernel trueKernel() {
    return trueKernel;
  }

  double power() {
    return power;
  }

  /** The mean of a score over the channels. */
  static double mean(List<Plane> a, List<Plane> b, ToDoubleBiFunction<Plane, Plane> score) {
    List<Plane> left = matched(a, b);
    List<Plane> right = matched(b, a);
    return IntStream.range(0, left.size())
        .mapToDouble(channel -> score.applyAsDouble(left.get(channel), right.get(channel)))
        .average()
        .orElse(Double.NaN);
  }

  /** The planes, with a gray one repeated for each channel of the other image. */
  static List<Plane> matched(List<Plane> planes, List<Plane> other) {
    return planes.size() == 1 ? Collections.nCopies(other.size(), planes.get(0)) : planes;
  }
}
