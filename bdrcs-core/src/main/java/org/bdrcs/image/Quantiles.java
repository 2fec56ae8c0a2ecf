package org.bdrcs.image;

import java.util.Arrays;
import org.bdrcs.base.Internal;

/** Order statistics, which a few wild values do not move. */
@Internal
public final class Quantiles {
  private Quantiles() {}

  /** The value with this share of the others below it. There is at least one. */
  public static double of(double share, double... values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
  }

  public static double median(double... values) {
    return of(0.5, values);
  }
}
