package org.bdrcs.spark.reduce;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.store.Entry;

/** How some points ended, and the means of those that succeeded. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int SECONDS = Metric.values().length;

  private final ExactSums sums = new ExactSums(SECONDS + 1);
  private final int[] terms = new int[SECONDS + 1];
  private final int[] ended = new int[Status.values().length];
  private int missing;
  private int dropped;

  Tally() {}

  public static Tally total(Collection<Tally> parts) {
    Tally total = new Tally();
    parts.forEach(total::addAll);
    return total;
  }

  public void add(Entry entry) {
    PointResult result = entry.result();
    if (result == null) {
      missing += entry.dropped() ? 0 : 1;
      dropped += entry.dropped() ? 1 : 0;
      return;
    }
    ended[slot(result.status())]++;
    if (result.ok()) {
      result.scores().forEach((metric, score) -> addTerm(slot(metric), score));
      if (result.timed()) {
        addTerm(SECONDS, result.seconds());
      }
    }
  }

  public void addAll(Tally other) {
    sums.addAll(other.sums);
    Arrays.setAll(terms, i -> terms[i] + other.terms[i]);
    Arrays.setAll(ended, i -> ended[i] + other.ended[i]);
    missing += other.missing;
    dropped += other.dropped;
  }

  public int count(Status status) {
    return ended[slot(status)];
  }

  public int done() {
    return count(Status.OK);
  }

  /** The points that threw, diverged or passed their time limit. */
  public int failed() {
    return Arrays.stream(ended).sum() - done();
  }

  public int missing() {
    return missing;
  }

  /** The points that successive halving left out. */
  public int dropped() {
    return dropped;
  }

  /** Every point but the dropped ones. */
  public int expected() {
    return done() + failed() + missing;
  }

  public boolean allSucceeded() {
    return done() == expected() + dropped;
  }

  /** The mean over the points that have this score. NaN if none has. */
  public double mean(Metric metric) {
    return sums.get(slot(metric)) / terms[slot(metric)];
  }

  /** The mean if it is fit for statistics, being finite and of every point. Otherwise NaN. */
  public double score(Metric metric) {
    double mean = mean(metric);
    return allSucceeded() && Double.isFinite(mean) ? mean : Double.NaN;
  }

  /** Whether some point has not run, be it missing or dropped. */
  public boolean isPending() {
    return missing + dropped > 0;
  }

  /** The mean time of the points that succeeded. NaN for results that were made elsewhere. */
  public double seconds() {
    return sums.get(SECONDS) / terms[SECONDS];
  }

  private void addTerm(int slot, double term) {
    sums.add(slot, term);
    terms[slot]++;
  }

  // A tally is never stored, so the order of the constants may change between releases.
  @SuppressWarnings("EnumOrdinal")
  private static int slot(Enum<?> constant) {
    return constant.ordinal();
  }
}
