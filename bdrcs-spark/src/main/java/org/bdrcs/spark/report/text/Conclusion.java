package org.bdrcs.spark.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.reduce.Tally;

/**
 * Which method won, by how much and how surely. The first "wins" only if its lead over every rival
 * passes a paired t-test that is corrected for the number of comparisons. Neither its own variants,
 * such as another kernel size, nor {@code identity} are rivals.
 *
 * @param evidence the figures behind the headline: a paragraph for each protocol
 */
public record Conclusion(String headline, List<String> evidence) {
  /** Protocols are judged one by one, and the headline only counts their winners. */
  public static Conclusion of(List<ProtocolFindings> protocols, int mostShown, Tally total) {
    List<Winner> winners = protocols.stream().map(each -> new Winner(each.findings())).toList();
    List<String> evidence = new ArrayList<>();
    for (int i = 0; i < Math.min(mostShown, protocols.size()); i++) {
      String name = protocols.get(i).name();
      Winner winner = winners.get(i);
      String opening =
          name.isEmpty() ? "" : Words.capitalised(name) + ": " + winner.headline() + ". ";
      evidence.add(opening + winner.evidence());
    }
    boolean any = winners.stream().anyMatch(Winner::exists);
    String headline = winners.size() == 1 || !any ? winners.get(0).headline() : overall(winners);
    return new Conclusion((any && total.missing() > 0 ? "So far, " : "") + headline, evidence);
  }

  private static String overall(List<Winner> winners) {
    String protocols = Words.count(winners.size(), "protocol");
    Map<String, List<Winner>> byName =
        winners.stream()
            .filter(Winner::hasRivals)
            .collect(Collectors.groupingBy(Winner::name, LinkedHashMap::new, Collectors.toList()));
    if (byName.isEmpty()) {
      List<String> names =
          winners.stream().filter(Winner::exists).map(Winner::name).distinct().toList();
      return Words.list(names) + " under " + protocols + ", each scored by itself";
    }
    int most = byName.values().stream().mapToInt(List::size).max().orElseThrow();
    byName.values().removeIf(won -> won.size() < most);
    boolean sure = byName.values().stream().flatMap(List::stream).allMatch(Winner::isSure);
    String verb = byName.size() > 1 ? " each lead" : sure ? " wins" : " leads";
    return Words.list(List.copyOf(byName.keySet())) + verb + " under " + most + " of " + protocols;
  }

  /** The headline and the evidence, as running text. */
  public List<String> paragraphs() {
    return evidence.size() == 1
        ? List.of(headline + ". " + evidence.get(0))
        : Stream.concat(Stream.of(headline + "."), evidence.stream()).toList();
  }

  /** How many points are done, failed and missing. */
  public static String progress(Tally total) {
    return String.format(
        Locale.ROOT,
        "%s%,d / %s done, %,d failed, %,d missing.%s",
        total.done() < total.expected() ? "PARTIAL: " : "",
        total.done(),
        Words.count(total.expected(), "point"),
        total.failed(),
        total.missing(),
        total.dropped() == 0
            ? ""
            : " Successive halving dropped " + Words.number(total.dropped()) + " more.");
  }
}
