package org.bdrcs.spark.reduce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;

/**
 * Contestants in order of merit, all judged on the same cases.
 *
 * @param cases those that every ranked contestant has finished
 * @param ranked the best first
 * @param unranked those that have finished too few cases: ranking them would leave the others too
 *     few in common
 * @param references the non-blind methods, which know the kernel. In a run without a blind method
 *     they are ranked instead.
 */
public record Ranking(
    List<Problem> cases,
    List<Contestant> ranked,
    List<Contestant> unranked,
    List<Contestant> references) {
  static Ranking of(List<Contestant> contestants, List<Problem> all, Metric metric) {
    boolean anyBlind = contestants.stream().anyMatch(each -> each.solver().blind());
    List<Contestant> references =
        contestants.stream().filter(each -> anyBlind && !each.solver().blind()).toList();
    List<Contestant> rivals =
        contestants.stream().filter(each -> !anyBlind || each.solver().blind()).toList();
    Map<Contestant, Set<Problem>> scored =
        rivals.stream().collect(Collectors.toMap(Function.identity(), c -> scored(c, metric)));
    Function<Contestant, Set<Problem>> casesOf = each -> scored.getOrDefault(each, Set.of());
    List<Contestant> widestFirst = new ArrayList<>(rivals);
    widestFirst.sort(Comparator.comparingInt(each -> -casesOf.apply(each).size()));

    List<Contestant> admitted = new ArrayList<>();
    Set<Problem> common = new HashSet<>();
    if (!widestFirst.isEmpty()) {
      common.addAll(casesOf.apply(widestFirst.get(0)));
    }
    int fewest = Math.max(1, (common.size() + 1) / 2);
    for (Contestant rival : widestFirst) {
      if (casesOf.apply(rival).stream().filter(common::contains).count() >= fewest) {
        common.retainAll(casesOf.apply(rival));
        admitted.add(rival);
      }
    }
    List<Problem> cases = all.stream().filter(common::contains).toList();
    Set<Contestant> ranked = Set.copyOf(admitted);
    return new Ranking(
        cases,
        byMerit(admitted, cases, metric),
        rivals.stream().filter(each -> !ranked.contains(each)).toList(),
        references);
  }

  /** The ranked methods, then the unranked, then the references. */
  public List<Contestant> all() {
    return Stream.of(ranked, unranked, references).flatMap(List::stream).toList();
  }

  /** These contestants from best to worst on some cases. Ties keep their order. */
  public static List<Contestant> byMerit(
      List<Contestant> contestants, List<Problem> cases, Metric metric) {
    return contestants.stream()
        .map(each -> Map.entry(each, -Folds.merit(metric, each.mean(cases, metric).mean())))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Set<Problem> scored(Contestant contestant, Metric metric) {
    return contestant.choices().keySet().stream()
        .filter(each -> !Double.isNaN(contestant.score(each, metric)))
        .collect(Collectors.toSet());
  }
}
