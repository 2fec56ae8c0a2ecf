package org.bdrcs.spark.reduce;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.store.Entry;
import org.jspecify.annotations.Nullable;

/**
 * A method as tables show it, with one result for each of its cases. Where several settings were
 * tried, that is the result of the one chosen on the other images.
 */
public final class Contestant {
  private final String name;
  private final Map<Problem, Solver> choices = new LinkedHashMap<>();
  private final Map<Problem, Tally> results = new LinkedHashMap<>();
  private final List<Tuning> tunings = new ArrayList<>();
  private final Tally total;

  Contestant(
      Lineup.Entrant entrant,
      Summary summary,
      Metric metric,
      @Nullable CrossValidation validation) {
    name = entrant.name();
    boolean several = entrant.blocks().stream().filter(b -> b.settings().size() > 1).count() > 1;
    List<Tally> all = new ArrayList<>();
    for (Lineup.Block block : entrant.blocks()) {
      if (block.settings().size() == 1) {
        block.cases().forEach(each -> choices.put(each, block.settings().get(0)));
      } else {
        Tuner tuner = new Tuner(block, summary, metric, validation);
        tunings.add(tuner.tuning(several ? name + ", part " + (tunings.size() + 1) : name));
        block.cases().forEach(each -> choices.put(each, tuner.choiceFor(each)));
      }
      for (Solver setting : block.settings()) {
        block.cases().stream().map(summary.of(setting)::get).forEach(all::add);
      }
    }
    choices.forEach(
        (each, solver) -> results.put(each, Objects.requireNonNull(summary.of(solver).get(each))));
    total = Tally.total(all);
  }

  public String name() {
    return name;
  }

  /**
   * One of its settings, for what they all share: the label, the method and whether it is blind.
   */
  public Solver solver() {
    return choices.values().iterator().next();
  }

  /** The setting behind each case's result. */
  public Map<Problem, Solver> choices() {
    return choices;
  }

  /** The results on those of the cases that it has. */
  public List<Tally> results(Collection<Problem> cases) {
    return cases.stream().map(results::get).filter(Objects::nonNull).toList();
  }

  /** The successful trials behind its cells in the tables. */
  public Stream<Entry> trials(List<Entry> entries) {
    String label = solver().label();
    return entries.stream()
        .filter(entry -> entry.ok() && entry.point().solver().label().equals(label))
        .filter(
            entry ->
                entry
                    .point()
                    .solver()
                    .equals(choices.get(Summary.caseOf(entry.point().problem()))));
  }

  /** None if it has a single setting. */
  public List<Tuning> tunings() {
    return tunings;
  }

  /** All its points, of every setting. */
  public Tally total() {
    return total;
  }

  /** NaN unless the case is whole. */
  public double score(Problem each, Metric metric) {
    Tally tally = results.get(each);
    return tally == null ? Double.NaN : tally.score(metric);
  }

  public Estimate mean(Collection<Problem> cases, Metric metric) {
    return estimate(cases, each -> score(each, metric));
  }

  /** This contestant's score less the other's, over the cases on which both have one. */
  public Estimate minus(Contestant other, Collection<Problem> cases, Metric metric) {
    return estimate(cases, each -> score(each, metric) - other.score(each, metric));
  }

  /** The number of cases on which this contestant is the better. */
  public long wins(Contestant other, Collection<Problem> cases, Metric metric) {
    return cases.stream()
        .filter(each -> Folds.merit(metric, score(each, metric) - other.score(each, metric)) > 0)
        .count();
  }

  private static Estimate estimate(Collection<Problem> cases, ToDoubleFunction<Problem> value) {
    Estimate.Sample sample = new Estimate.Sample();
    cases.forEach(each -> sample.add(each.scene(), value.applyAsDouble(each)));
    return sample.estimate();
  }
}
