package org.bdrcs.spark.config;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A score of a point: a built-in one, or one version of a plug-in.
 *
 * @param column the name in configs, in the store and in {@code results.csv}
 * @param code the hash of a plug-in, so that values from before an edit are those of another score;
 *     empty for a built-in one, whose code is part of each point's key
 * @param higherIsBetter no part of its identity, as stored values do not depend on it
 */
public record Metric(@JsonValue String column, String code, boolean higherIsBetter)
    implements Serializable, Comparable<Metric> {
  public static final Metric SNR_BLURRED = builtIn("snr_blurred");
  public static final Metric SNR = builtIn("snr");
  public static final Metric ISNR = builtIn("isnr");
  public static final Metric ISNR_ALIGNED = builtIn("isnr_aligned");
  public static final Metric PSNR = builtIn("psnr");
  public static final Metric SSIM = builtIn("ssim");
  public static final Metric KERNEL_SIMILARITY = builtIn("kernel_similarity");
  public static final Metric PSNR_ALIGNED = builtIn("psnr_aligned");

  /** The aligned PSNR that the estimated kernel gives under the common non-blind step. */
  public static final Metric PSNR_KERNEL = builtIn("psnr_kernel");

  /** That step's squared error with the estimated kernel, over its error with the true one. */
  public static final Metric ERROR_RATIO = new Metric("error_ratio", "", false);

  public static final Metric SSIM_ALIGNED = builtIn("ssim_aligned");
  public static final Metric PSNR_BLURRED = builtIn("psnr_blurred");
  public static final Metric PSNR_ALIGNED_BLURRED = builtIn("psnr_aligned_blurred");
  public static final Metric SSIM_BLURRED = builtIn("ssim_blurred");
  public static final Metric SSIM_ALIGNED_BLURRED = builtIn("ssim_aligned_blurred");

  /** In the order in which they are printed. */
  public static final List<Metric> BUILT_IN =
      List.of(
          SNR_BLURRED,
          SNR,
          ISNR,
          ISNR_ALIGNED,
          PSNR,
          SSIM,
          KERNEL_SIMILARITY,
          PSNR_ALIGNED,
          PSNR_KERNEL,
          ERROR_RATIO,
          SSIM_ALIGNED,
          PSNR_BLURRED,
          PSNR_ALIGNED_BLURRED,
          SSIM_BLURRED,
          SSIM_ALIGNED_BLURRED);

  private static final Map<String, Integer> SLOTS =
      BUILT_IN.stream().collect(Collectors.toMap(Metric::column, BUILT_IN::indexOf));
  private static final String BLURRED = "_blurred";

  private static Metric builtIn(String column) {
    return new Metric(column, "", true);
  }

  /** The score of this name. {@link Reporting#resolve} completes that of a plug-in. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Metric of(String column) {
    return of(column, "");
  }

  /** The score that is stored under this name and hash. */
  public static Metric of(String column, String code) {
    Integer slot = SLOTS.get(column);
    return slot == null ? new Metric(column.intern(), code.intern(), true) : BUILT_IN.get(slot);
  }

  /** The built-in scores that have these column names. */
  public static Map<Metric, Double> byColumn(Map<String, Double> named) {
    Map<Metric, Double> scores = new TreeMap<>();
    named.forEach((column, score) -> scores.put(of(column), score));
    return scores;
  }

  /** Its place in {@link #BUILT_IN}, or -1 for a plug-in. */
  public int slot() {
    return SLOTS.getOrDefault(column, -1);
  }

  public boolean isPlugin() {
    return slot() < 0;
  }

  public boolean inDecibels() {
    return !isPlugin() && column.contains("snr");
  }

  /** The decimals with which reports print it. */
  public int decimals() {
    return isPlugin() ? 4 : inDecibels() || equals(ERROR_RATIO) ? 2 : 3;
  }

  /** A difference below this prints as zero. */
  public double resolution() {
    return 0.5 * Math.pow(10, -decimals());
  }

  /** Whether it is recorded only with {@code kernelScores}. */
  public boolean needsKernelScores() {
    return equals(PSNR_KERNEL) || equals(ERROR_RATIO);
  }

  /** Whether this scores the blurred input, and so is the same for every method. */
  public boolean scoresInput() {
    return column.endsWith(BLURRED);
  }

  /** This score of the blurred input, if points record it. */
  public Optional<Metric> ofInput() {
    return Optional.of(of(column + BLURRED, code))
        .filter(other -> !scoresInput() && other.isPlugin() == isPlugin());
  }

  @Override
  public int compareTo(Metric other) {
    return Comparator.comparingInt(Metric::slot)
        .thenComparing(Metric::column)
        .thenComparing(Metric::code)
        .compare(this, other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Metric metric
        && column.equals(metric.column)
        && code.equals(metric.code);
  }

  @Override
  public int hashCode() {
    return column.hashCode();
  }

  @Override
  public String toString() {
    return column;
  }
}
