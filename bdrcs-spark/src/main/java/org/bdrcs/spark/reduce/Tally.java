package org.bdrcs.spark.reduce;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.store.Entry;
import org.jspecify.annotations.Nullable;

/**
 * How some points ended, and the means of those that succeeded. Most tallies are of one point, so
 * one only refers to its result until it gets a second.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;
  private static final List<Metric> METRICS = Metric.BUILT_IN;
  private static final int SECONDS = METRICS.size();

  private static final class Totals implements Serializable {
    private static final long serialVersionUID = 1;

    final ExactSums sums = new ExactSums(SECONDS + 1);
    final int[] terms = new int[SECONDS + 1];
    final int[] verdicts = new int[Verdict.values().length];
    final int[] ended = new int[Status.values().length];

    /** The sum of each plug-in score, and the number of its terms. */
    final HashMap<Metric, ExactSums> plugins = new HashMap<>();

    ExactSums of(Metric plugin) {
      return plugins.computeIfAbsent(plugin, absent -> new ExactSums(2));
    }

    void add(PointResult result) {
      ended[slot(result.status())]++;
      if (result.verdict() != null) {
        verdicts[slot(result.verdict())]++;
      }
      result
          .pluginScores()
          .forEach(
              (metric, score) -> {
                if (!score.isNaN()) {
                  of(metric).add(0, score);
                  of(metric).add(1, 1);
                }
              });
      for (int slot = 0; slot <= SECONDS; slot++) {
        double term = term(result, slot);
        if (!Double.isNaN(term)) {
          sums.add(slot, term);
          terms[slot]++;
        }
      }
    }
  }

  private @Nullable PointResult only;
  private @Nullable Totals totals;
  private int missing;
  private int dropped;

  Tally() {}

  public static Tally of(PointResult result) {
    return new Tally().add(result);
  }

  public static Tally total(Collection<Tally> parts) {
    return total(parts.stream());
  }

  public static Tally total(Stream<Tally> parts) {
    return parts.collect(Tally::new, Tally::addAll, Tally::addAll);
  }

  void add(Entry entry) {
    if (entry.result() != null) {
      add(entry.result());
    } else if (entry.dropped()) {
      dropped++;
    } else {
      missing++;
    }
  }

  /** Adds all that another tally holds, and returns this one. */
  public Tally addAll(Tally other) {
    if (other.only != null) {
      add(other.only);
    } else if (other.totals != null) {
      Totals mine = totals();
      Totals theirs = other.totals;
      mine.sums.addAll(theirs.sums);
      theirs.plugins.forEach((metric, sums) -> mine.of(metric).addAll(sums));
      Arrays.setAll(mine.terms, i -> mine.terms[i] + theirs.terms[i]);
      Arrays.setAll(mine.verdicts, i -> mine.verdicts[i] + theirs.verdicts[i]);
      Arrays.setAll(mine.ended, i -> mine.ended[i] + theirs.ended[i]);
    }
    missing += other.missing;
    dropped += other.dropped;
    return this;
  }

  /** Whether it holds one result, which equals this one. */
  boolean isOf(@Nullable PointResult result) {
    return only != null && only.equals(result);
  }

  public int count(Status status) {
    if (totals != null) {
      return totals.ended[slot(status)];
    }
    return only != null && only.status() == status ? 1 : 0;
  }

  public int count(Verdict verdict) {
    if (totals != null) {
      return totals.verdicts[slot(verdict)];
    }
    return only != null && only.verdict() == verdict ? 1 : 0;
  }

  public int done() {
    return count(Status.OK);
  }

  /** The points that threw, diverged or passed their time limit. */
  public int failed() {
    return count(Status.FAILED) + count(Status.DIVERGED) + count(Status.TIMEOUT);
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
    return failed() + missing + dropped == 0;
  }

  /** The mean over the points that have this score. NaN if none has. */
  public double mean(Metric metric) {
    if (!metric.isPlugin()) {
      return mean(metric.slot());
    }
    if (totals != null) {
      ExactSums sums = totals.plugins.get(metric);
      return sums == null ? Double.NaN : sums.get(0) / sums.get(1);
    }
    return only == null ? Double.NaN : ExactSums.alone(only.score(metric).orElse(Double.NaN));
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
    return mean(SECONDS);
  }

  private double mean(int slot) {
    if (totals != null) {
      return totals.sums.get(slot) / totals.terms[slot];
    }
    return only == null ? Double.NaN : ExactSums.alone(term(only, slot));
  }

  private Tally add(PointResult result) {
    if (only == null && totals == null) {
      only = result;
    } else {
      totals().add(result);
    }
    return this;
  }

  private Totals totals() {
    if (totals == null) {
      totals = new Totals();
      if (only != null) {
        totals.add(only);
        only = null;
      }
    }
    return totals;
  }

  /** NaN if the result has none. */
  private static double term(PointResult result, int slot) {
    if (!result.ok()) {
      return Double.NaN;
    }
    return slot == SECONDS ? result.seconds() : result.score(METRICS.get(slot)).orElse(Double.NaN);
  }

  // A tally is never stored, so the order of the constants may change between releases.
  @SuppressWarnings("EnumOrdinal")
  private static int slot(Enum<?> constant) {
    return constant.ordinal();
  }
}
