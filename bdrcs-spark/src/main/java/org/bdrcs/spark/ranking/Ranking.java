package org.bdrcs.spark.ranking;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.reduce.Summary;

/**
 * Methods in order of merit, all judged on the same cases.
 *
 * @param cases those that every ranked method has finished, and so all if none is ranked
 * @param ranked the best first
 * @param unranked those that have finished too few cases: ranking them would leave the others too
 *     few in common
 * @param references the non-blind methods, which know the kernel. In a run without a blind method
 *     they are ranked instead.
 */
public record Ranking(
    List<Case> cases,
    List<MethodResult> ranked,
    List<MethodResult> unranked,
    List<MethodResult> references) {
  /** The ranking of these methods on those of these cases that they share. */
  public static Ranking of(List<MethodResult> methods, List<Case> all, Metric metric) {
    List<MethodResult> rivals = competing(methods);
    Map<MethodResult, Set<Case>> scored = new LinkedHashMap<>();
    rivals.forEach(each -> scored.put(each, scored(each, all, metric)));
    List<MethodResult> admitted = new ArrayList<>();
    int most = scored.values().stream().mapToInt(Set::size).max().orElse(0);
    Set<Case> common = new HashSet<>(all);
    for (var rival :
        scored.entrySet().stream()
            .sorted(Comparator.comparingInt(e -> -e.getValue().size()))
            .toList()) {
      if (rival.getValue().stream().filter(common::contains).count()
          >= Math.max(1, (most + 1) / 2)) {
        common.retainAll(rival.getValue());
        admitted.add(rival.getKey());
      }
    }
    List<Case> cases = all.stream().filter(common::contains).toList();
    return new Ranking(
        cases,
        byMerit(admitted, cases, metric),
        rivals.stream().filter(each -> !admitted.contains(each)).toList(),
        methods.stream().filter(each -> !scored.containsKey(each)).toList());
  }

  /** The blind ones among these methods, or all if none is blind. */
  public static List<MethodResult> competing(Collection<MethodResult> methods) {
    List<MethodResult> blind = methods.stream().filter(MethodResult::blind).toList();
    return blind.isEmpty() ? List.copyOf(methods) : blind;
  }

  /** The ranked methods, then the unranked, then the references. */
  public List<MethodResult> all() {
    return Stream.of(ranked, unranked, references).flatMap(List::stream).toList();
  }

  /** These methods from best to worst on some cases. Ties keep their order. */
  public static List<MethodResult> byMerit(
      List<MethodResult> methods, List<Case> cases, Metric metric) {
    return methods.stream()
        .map(each -> Map.entry(each, -Summary.merit(metric, each.mean(cases, metric).mean())))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Set<Case> scored(MethodResult method, List<Case> cases, Metric metric) {
    return cases.stream()
        .filter(each -> !Double.isNaN(method.score(each, metric)))
        .collect(Collectors.toSet());
  }
}
