package org.bdrcs.spark.config;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A score of a point. */
public enum Metric {
  SNR_BLURRED,
  SNR,
  ISNR,
  ISNR_ALIGNED,
  PSNR,
  SSIM,
  KERNEL_SIMILARITY,
  PSNR_ALIGNED,
  /** The aligned PSNR that the estimated kernel gives under the common non-blind step. */
  PSNR_KERNEL,
  /** That step's squared error with the estimated kernel, over its error with the true one. */
  ERROR_RATIO,
  SSIM_ALIGNED,
  PSNR_BLURRED,
  PSNR_ALIGNED_BLURRED,
  SSIM_BLURRED,
  SSIM_ALIGNED_BLURRED;

  private static final String BLURRED = "_BLURRED";

  /** The name in configs, in the store and in {@code results.csv}. */
  @JsonValue
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The scores that have these column names. */
  public static Map<Metric, Double> byColumn(Map<String, Double> named) {
    Map<Metric, Double> scores = new EnumMap<>(Metric.class);
    for (Metric metric : values()) {
      scores.computeIfAbsent(metric, absent -> named.get(metric.column()));
    }
    return scores;
  }

  /** What ranks unless the config says otherwise. The images of a pair are seldom in register. */
  public static Metric byDefault(boolean anyPair) {
    return anyPair ? PSNR_ALIGNED : ISNR;
  }

  /** The decimals with which reports print it. */
  public int decimals() {
    return name().contains("SNR") || this == ERROR_RATIO ? 2 : 3;
  }

  /** A difference below this prints as zero. */
  public double resolution() {
    return 0.5 * Math.pow(10, -decimals());
  }

  /** Whether it is recorded only with {@code kernelScores}. */
  public boolean needsKernelScores() {
    return this == PSNR_KERNEL || this == ERROR_RATIO;
  }

  /** Whether this scores the blurred input, and so is the same for every method. */
  public boolean scoresInput() {
    return name().endsWith(BLURRED);
  }

  /** This score of the blurred input, if points record it. */
  public Optional<Metric> ofInput() {
    return Arrays.stream(values()).filter(other -> other.name().equals(name() + BLURRED)).findAny();
  }

  public boolean higherIsBetter() {
    return this != ERROR_RATIO;
  }
}
