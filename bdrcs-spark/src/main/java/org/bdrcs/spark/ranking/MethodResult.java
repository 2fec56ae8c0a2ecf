package org.bdrcs.spark.ranking;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.tuning.CrossValidator;
import org.bdrcs.spark.tuning.Defaults;
import org.bdrcs.spark.tuning.SearchSpace;
import org.bdrcs.spark.tuning.Surface;
import org.bdrcs.spark.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * A method as tables show it, with one result for each of its cases. Where several settings were
 * tried, that is the result of the one chosen on the other images.
 */
public final class MethodResult {
  private final String name;
  private final Setting first;
  private final Map<Case, Setting> choices;
  private final Function<Case, @Nullable Tally> results;

  /** The tallies of each of its settings. */
  private final List<Map<Case, Tally>> tallies;

  private final List<Tuning> tunings = new ArrayList<>();
  private final Summary summary;

  /** A row that stands for no method of the run. */
  MethodResult(Setting setting, Function<Case, @Nullable Tally> results) {
    name = setting.label();
    first = setting;
    choices = Map.of();
    this.results = results;
    tallies = List.of();
    summary = new Summary();
  }

  MethodResult(SearchSpace space, Summary summary, CrossValidation validation, Defaults defaults) {
    name = space.name();
    this.summary = summary;
    List<Setting> settings =
        space.blocks().stream().flatMap(block -> block.settings().stream()).distinct().toList();
    tallies = settings.stream().map(summary::of).toList();
    if (settings.size() == 1) {
      // Views of the summary, as there may be a million cases.
      first = settings.get(0);
      choices = Maps.asMap(summary.cases(first), each -> first);
      results = tallies.get(0)::get;
    } else {
      choices = choose(space, validation, defaults);
      first = choices.values().iterator().next();
      Map<Case, Tally> chosen = new HashMap<>();
      choices.forEach((each, setting) -> chosen.put(each, summary.get(setting, each)));
      results = chosen::get;
    }
  }

  private Map<Case, Setting> choose(
      SearchSpace space, CrossValidation validation, Defaults defaults) {
    Map<Case, Setting> chosen = new LinkedHashMap<>();
    Map<String, List<SearchSpace.Block>> tuned =
        space.blocks().stream()
            .filter(block -> block.settings().size() > 1)
            .collect(groupingBy(SearchSpace.Block::group));

    for (SearchSpace.Block block : space.blocks()) {
      if (block.settings().size() == 1) {
        block.cases().forEach(each -> chosen.put(each, block.settings().get(0)));
      } else {
        List<SearchSpace.Block> parts = tuned.getOrDefault(block.group(), List.of());
        CrossValidator validator = new CrossValidator(block, summary, validation);
        tunings.add(
            validator.tuning(
                parts.size() > 1 ? name + ", part " + (parts.indexOf(block) + 1) : name, defaults));
        block.cases().forEach(each -> chosen.put(each, validator.choiceFor(each)));
      }
    }
    return chosen;
  }

  public String name() {
    return name;
  }

  /**
   * One of its settings, for what they all share: the label, the method and whether it is blind.
   */
  public Setting setting() {
    return first;
  }

  public boolean blind() {
    return setting().blind();
  }

  /** Whether it is the method that returns its input. */
  public boolean isIdentity() {
    return setting().method().equals("identity") && setting().finish() == null;
  }

  /** The setting behind each case's result. */
  public Map<Case, Setting> choices() {
    return choices;
  }

  /** The results on those of the cases that it has. */
  public List<Tally> results(Collection<Case> cases) {
    return cases.stream().map(results).filter(Objects::nonNull).toList();
  }

  /** Its result on a case, or null if it was not planned there. */
  @Nullable Tally result(Case each) {
    return results.apply(each);
  }

  /** The successful points behind its cells in the tables. */
  public Stream<Entry> points(List<Entry> entries) {
    String label = setting().label();
    return entries.stream()
        .filter(entry -> entry.ok() && entry.point().setting().label().equals(label))
        .filter(
            entry ->
                entry
                    .point()
                    .setting()
                    .equals(choices.get(entry.point().testCase().withoutDraw())));
  }

  /** None if it has a single setting. */
  public List<Tuning> tunings() {
    return tunings;
  }

  /** What each of its tuned settings scored on some cases. */
  public Surface surface(List<Case> cases, Metric metric) {
    List<Setting> settings =
        tunings.stream()
            .flatMap(each -> each.candidates().stream())
            .map(Tuning.Candidate::setting)
            .distinct()
            .toList();
    return Surface.of(settings, cases, summary, metric);
  }

  /**
   * The mean of whichever draws of a case succeeded. It may be infinite, and is NaN if none did.
   */
  public double rawScore(Case each, Metric metric) {
    Tally tally = results.apply(each);
    return tally == null ? Double.NaN : tally.mean(metric);
  }

  /** All its points, of every setting. */
  public Tally total() {
    return Tally.total(tallies.stream().flatMap(byCase -> byCase.values().stream()));
  }

  /** Its points on some cases, of every setting. */
  public Tally total(Collection<Case> cases) {
    return Tally.total(
        tallies.stream()
            .flatMap(byCase -> cases.stream().map(byCase::get))
            .filter(Objects::nonNull));
  }

  /** NaN unless every point of the case succeeded, with a finite score. */
  public double score(Case each, Metric metric) {
    Tally tally = results.apply(each);
    return tally == null ? Double.NaN : tally.score(metric);
  }

  public Estimate mean(Collection<Case> cases, Metric metric) {
    return Estimate.of(cases, each -> score(each, metric));
  }

  /** This method's score less the other's, over the cases on which both have one. */
  public Estimate minus(MethodResult other, Collection<Case> cases, Metric metric) {
    return Estimate.of(cases, each -> score(each, metric) - other.score(each, metric));
  }

  /** The number of cases on which this method is the better. */
  public long wins(MethodResult other, Collection<Case> cases, Metric metric) {
    return cases.stream()
        .filter(each -> Summary.merit(metric, score(each, metric) - other.score(each, metric)) > 0)
        .count();
  }

  /** The number of cases on which its score is below a limit. */
  public long below(double limit, Collection<Case> cases, Metric metric) {
    return cases.stream().filter(each -> score(each, metric) < limit).count();
  }
}
