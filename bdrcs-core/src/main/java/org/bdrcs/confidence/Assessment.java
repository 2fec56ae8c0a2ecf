package org.bdrcs.confidence;

import java.util.List;
import java.util.OptionalDouble;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.method.Verdict;

/**
 * What is expected of a kernel.
 *
 * @param confidence the chance that applying it gains at least a decibel; empty if nothing judged
 *     it
 * @param caution as in {@link BlurEstimate#caution}
 * @param share how much of the restoration goes into the result, from 0 to 1; the rest is the input
 * @param reasons sentences that say how the verdict came about
 */
public record Assessment(
    Verdict verdict,
    OptionalDouble confidence,
    double caution,
    double share,
    List<String> reasons) {
  /** A verdict that no model stands behind. */
  public static Assessment of(Verdict verdict) {
    return new Assessment(
        verdict, OptionalDouble.empty(), BlurEstimate.USUAL_CAUTION, 1, List.of());
  }
}
