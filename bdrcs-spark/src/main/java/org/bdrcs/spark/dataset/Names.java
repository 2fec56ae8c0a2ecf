package org.bdrcs.spark.dataset;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bdrcs.spark.config.Locations;

/**
 * Gives files short names that tell different contents apart. Files that want one name get the
 * folders in which their paths differ, so {@code A/blur/1.png} and {@code B/blur/1.png} become
 * {@code A/1} and {@code B/1}.
 */
final class Names {
  /** For each wanted name, the first location of each content. */
  private final Map<String, Map<String, String>> locations = new HashMap<>();

  private final Map<List<String>, String> chosen = new HashMap<>();
  private final Map<String, String> hashes = new HashMap<>();

  /** Takes this name for this content, unless other content has it. */
  boolean claim(String name, String hash) {
    return hashes.computeIfAbsent(name, absent -> hash).equals(hash);
  }

  /** The name is settled when it is first read, among all files that have asked by then. */
  Supplier<String> ask(String wanted, String location, String hash) {
    Map<String, String> clashing =
        locations.computeIfAbsent(wanted, absent -> new LinkedHashMap<>());
    clashing.putIfAbsent(hash, location);
    return () -> {
      if (!chosen.containsKey(List.of(wanted, hash))) {
        choose(wanted, clashing);
      }
      return Objects.requireNonNull(chosen.get(List.of(wanted, hash)));
    };
  }

  private void choose(String wanted, Map<String, String> clashing) {
    List<String> prefixes = prefixes(clashing.values());
    Map<String, Long> uses =
        prefixes.stream().collect(Collectors.groupingBy(prefix -> prefix, Collectors.counting()));
    Iterator<String> next = prefixes.iterator();
    clashing.forEach(
        (hash, location) -> {
          String prefix = next.next();
          String extension =
              Locations.fileName(location).substring(Locations.stem(location).length());
          String name = prefix + wanted + (uses.getOrDefault(prefix, 0L) > 1 ? extension : "");
          chosen.computeIfAbsent(
              List.of(wanted, hash),
              absent -> claim(name, hash) ? name : prefix + wanted + "~" + hash.substring(0, 8));
        });
  }

  /** The fewest folders, counted from the file, that tell these locations apart. */
  private static List<String> prefixes(Collection<String> locations) {
    List<Deque<String>> paths =
        locations.stream()
            .<Deque<String>>map(
                location -> new ArrayDeque<>(List.of(Locations.parent(location).split("/+", -1))))
            .toList();
    while (agree(paths, Deque::peekFirst)) {
      paths.forEach(Deque::removeFirst);
    }
    while (agree(paths, Deque::peekLast)) {
      paths.forEach(Deque::removeLast);
    }
    long different = paths.stream().map(List::copyOf).distinct().count();
    String[] prefixes = new String[paths.size()];
    Arrays.fill(prefixes, "");
    while (Arrays.stream(prefixes).distinct().count() < different) {
      Arrays.setAll(
          prefixes,
          i ->
              paths.get(i).isEmpty() ? prefixes[i] : paths.get(i).removeLast() + "/" + prefixes[i]);
    }
    return List.of(prefixes);
  }

  private static boolean agree(List<Deque<String>> paths, Function<Deque<String>, String> end) {
    return paths.stream().noneMatch(Deque::isEmpty)
        && paths.stream().map(end).distinct().count() == 1;
  }
}
