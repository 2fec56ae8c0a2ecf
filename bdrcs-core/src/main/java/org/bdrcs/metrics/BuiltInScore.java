package org.bdrcs.metrics;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A score that every result gets, as {@link Scores} defines it, under a {@link Protocol}. */
record BuiltInScore(String name, ToDoubleFunction<ScoreInput> formula) implements Score {
  static final List<Score> ALL =
      List.of(
          new BuiltInScore("snr", input -> Scores.snr(input.scorer().power(), input.error())),
          new BuiltInScore("psnr", input -> Scores.decibels(1, input.error())),
          new BuiltInScore("ssim", ScoreInput::ssim),
          new BuiltInScore("psnr_aligned", input -> Scores.decibels(1, alignedError(input))),
          new BuiltInScore("ssim_aligned", input -> input.alignment().ssim()),
          new BuiltInScore(
              "snr_blurred", input -> Scores.snr(input.scorer().power(), before(input).plain())),
          new BuiltInScore("isnr", input -> Scores.decibels(before(input).plain(), input.error())),
          new BuiltInScore(
              "isnr_aligned",
              input -> Scores.decibels(before(input).aligned(), alignedError(input))),
          new BuiltInScore("kernel_similarity", BuiltInScore::kernelSimilarity));

  @Override
  public boolean higherIsBetter() {
    return true;
  }

  @Override
  public double of(ScoreInput input) {
    return formula.applyAsDouble(input);
  }

  private static double alignedError(ScoreInput input) {
    return input.alignment().meanSquaredError();
  }

  private static ImageScorer.Errors before(ScoreInput input) {
    return input.scorer().errorsOfBlurred(input);
  }

  private static double kernelSimilarity(ScoreInput input) {
    return input
        .trueKernel()
        .flatMap(truth -> input.kernel().map(estimate -> Scores.kernelSimilarity(truth, estimate)))
        .orElse(Double.NaN);
  }
}
