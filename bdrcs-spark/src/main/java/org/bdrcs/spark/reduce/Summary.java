package org.bdrcs.spark.reduce;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.store.Entry;

/**
 * The accumulator: a tally for each setting on each case. A case is a case with all its seeds and
 * repetitions.
 *
 * <p>Entries may be added, and summaries merged, in any order and grouping: the result is the same
 * to the last bit. Not thread-safe.
 */
public final class Summary implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<Setting, Map<Case, Tally>> tallies = new HashMap<>();

  /** A score with the sign that makes higher better. Applied twice, it gives the score. */
  public static double merit(Metric metric, double score) {
    return metric.higherIsBetter() ? score : -score;
  }

  /** Adds an entry, and returns this summary. */
  public Summary add(Entry entry) {
    tally(entry.point().setting(), entry.point().testCase().withoutDraw()).add(entry);
    return this;
  }

  /** Adds all that another summary holds, and returns this one. */
  public Summary merge(Summary other) {
    other.tallies.forEach(
        (setting, cases) -> cases.forEach((each, tally) -> tally(setting, each).addAll(tally)));
    return this;
  }

  /** Every setting, in no order. */
  public Set<Setting> settings() {
    return tallies.keySet();
  }

  /** A setting's cases, in no order. */
  public Set<Case> cases(Setting setting) {
    return tallies.getOrDefault(setting, Map.of()).keySet();
  }

  /** The tally of a setting on one of its cases. */
  public Tally get(Setting setting, Case each) {
    return Objects.requireNonNull(tallies.getOrDefault(setting, Map.of()).get(each));
  }

  private Tally tally(Setting setting, Case each) {
    return tallies
        .computeIfAbsent(setting, absent -> new HashMap<>())
        .computeIfAbsent(each, absent -> new Tally());
  }
}
