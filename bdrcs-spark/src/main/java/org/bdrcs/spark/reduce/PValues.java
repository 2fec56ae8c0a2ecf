package org.bdrcs.spark.reduce;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;

/** A test that supposes no distribution, and the correction of several tests for their number. */
public final class PValues {
  private PValues() {}

  /**
   * The two-sided p-value of Wilcoxon's signed-rank test, without the differences that are zero. It
   * is exact for few differences without ties, and else from the normal approximation with a
   * continuity correction. NaN for fewer than two.
   */
  public static double signedRank(double[] differences) {
    if (differences.length < 2) {
      return Double.NaN;
    }
    double[] signed = Arrays.stream(differences).filter(each -> each != 0).toArray();
    // The approximation can fall below the chance that all signs agree, which no exact value does.
    return signed.length < 2
        ? 1
        : Math.max(
            Math.scalb(2.0, -signed.length),
            WilcoxonSignedRankTest.withDefaults().test(signed).getPValue());
  }

  /**
   * Holm's step-down correction: with the p-values in rising order, the i-th becomes the largest (m
   * − j + 1) p<sub>j</sub> for j ≤ i, and at most 1. NaN stays NaN.
   *
   * @param family the number m of tests, of which those that are not given count as 1
   */
  public static double[] holm(double[] values, long family) {
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .toList();
    double[] corrected = new double[values.length];
    double largest = 0;
    long left = family;
    for (int test : order) {
      largest = Math.max(largest, Math.min(1, left-- * values[test]));
      corrected[test] = largest;
    }
    return corrected;
  }
}
