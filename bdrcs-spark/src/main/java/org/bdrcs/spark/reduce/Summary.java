package org.bdrcs.spark.reduce;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.store.Entry;

/**
 * The accumulator: a tally for each setting on each case. A tally holds all seeds and repetitions
 * of its case.
 *
 * <p>Entries and tallies may be added in any order and grouping: the result is the same to the last
 * bit. Not thread-safe.
 */
public final class Summary {

  private final Map<Setting, Map<Case, Tally>> tallies = new HashMap<>();

  /** A score with the sign that makes higher better. Applied twice, it gives the score. */
  public static double merit(Metric metric, double score) {
    return metric.higherIsBetter() ? score : -score;
  }

  public void add(Entry entry) {
    tally(entry).add(entry);
  }

  /** Adds a tally of points that have this entry's setting and case. */
  public void add(Entry entry, Tally part) {
    // The executor's tally holds a copy of the result. Using the entry's own saves that memory.
    if (part.isOf(entry.result())) {
      add(entry);
    } else {
      tally(entry).addAll(part);
    }
  }

  /** The tally to which an entry belongs. */
  public Tally tally(Entry entry) {
    return tallies
        .computeIfAbsent(entry.point().setting(), absent -> new HashMap<>())
        .computeIfAbsent(entry.point().testCase().withoutDraw(), absent -> new Tally());
  }

  /** Every setting, in no order. */
  public Set<Setting> settings() {
    return tallies.keySet();
  }

  /** A setting's cases, in no order. */
  public Set<Case> cases(Setting setting) {
    return of(setting).keySet();
  }

  /** A setting's tallies, by their cases. */
  public Map<Case, Tally> of(Setting setting) {
    return tallies.getOrDefault(setting, Map.of());
  }

  /** The tally of a setting on one of its cases. */
  public Tally get(Setting setting, Case each) {
    return Objects.requireNonNull(of(setting).get(each));
  }
}
