package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The names of a run's inputs that are gone, and of those whose content is another now. */
public record InputChanges(List<String> lacking, List<String> changed) {
  private static final int MOST_NAMED = 20;

  /** Each map has the hashes by name. */
  public static InputChanges between(Map<String, String> stored, Map<String, String> now) {
    Set<String> present = Set.copyOf(now.values());
    List<String> names =
        stored.keySet().stream().filter(name -> !present.contains(stored.get(name))).toList();
    return new InputChanges(
        names.stream().filter(name -> !now.containsKey(name)).toList(),
        names.stream().filter(now::containsKey).toList());
  }

  public List<String> sentences() {
    return Stream.concat(
            sentence("the run had inputs that are lacking now: ", lacking),
            sentence("these inputs have changed since the run: ", changed))
        .toList();
  }

  private static Stream<String> sentence(String opening, List<String> names) {
    String more = names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "";
    return names.isEmpty()
        ? Stream.empty()
        : Stream.of(opening + names.stream().limit(MOST_NAMED).collect(joining(", ")) + more);
  }
}
