package org.bdrcs.spark.ranking;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.tuning.CrossValidator;
import org.bdrcs.spark.tuning.SearchSpace;
import org.bdrcs.spark.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * A method as tables show it, with one result for each of its cases. Where several settings were
 * tried, that is the result of the one chosen on the other images.
 */
public final class MethodResult {
  private final String name;
  private final Map<Problem, Solver> choices = new LinkedHashMap<>();
  private final Map<Problem, Tally> results = new LinkedHashMap<>();
  private final List<Tuning> tunings = new ArrayList<>();
  private final Tally total;

  MethodResult(
      SearchSpace space, Summary summary, Metric metric, @Nullable CrossValidation validation) {
    name = space.name();
    boolean several = space.blocks().stream().filter(b -> b.settings().size() > 1).count() > 1;
    List<Tally> all = new ArrayList<>();
    for (SearchSpace.Block block : space.blocks()) {
      if (block.settings().size() == 1) {
        block.cases().forEach(each -> choices.put(each, block.settings().get(0)));
      } else {
        CrossValidator validator = new CrossValidator(block, summary, metric, validation);
        tunings.add(validator.tuning(several ? name + ", part " + (tunings.size() + 1) : name));
        block.cases().forEach(each -> choices.put(each, validator.choiceFor(each)));
      }
      for (Problem each : block.cases()) {
        block.settings().forEach(setting -> all.add(summary.get(setting, each)));
      }
    }
    choices.forEach((each, solver) -> results.put(each, summary.get(solver, each)));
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

  public boolean blind() {
    return solver().blind();
  }

  /** Whether it is the method that returns its input. */
  public boolean isIdentity() {
    return solver().method().equals("identity") && solver().finish() == null;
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
                entry.point().solver().equals(choices.get(entry.point().problem().withoutDraw())));
  }

  /** None if it has a single setting. */
  public List<Tuning> tunings() {
    return tunings;
  }

  /** All its points, of every setting. */
  public Tally total() {
    return total;
  }

  /** NaN unless every trial of the case succeeded. */
  public double score(Problem each, Metric metric) {
    Tally tally = results.get(each);
    return tally == null ? Double.NaN : tally.score(metric);
  }

  public Estimate mean(Collection<Problem> cases, Metric metric) {
    return Estimate.of(cases, each -> score(each, metric));
  }

  /** This method's score less the other's, over the cases on which both have one. */
  public Estimate minus(MethodResult other, Collection<Problem> cases, Metric metric) {
    return Estimate.of(cases, each -> score(each, metric) - other.score(each, metric));
  }

  /** The number of cases on which this method is the better. */
  public long wins(MethodResult other, Collection<Problem> cases, Metric metric) {
    return cases.stream()
        .filter(each -> Summary.merit(metric, score(each, metric) - other.score(each, metric)) > 0)
        .count();
  }

  /** The number of cases on which its score is below a limit. */
  public long below(double limit, Collection<Problem> cases, Metric metric) {
    return cases.stream().filter(each -> score(each, metric) < limit).count();
  }
}
