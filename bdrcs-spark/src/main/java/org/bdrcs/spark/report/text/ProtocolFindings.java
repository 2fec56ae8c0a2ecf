package org.bdrcs.spark.report.text;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;

/**
 * The findings under one protocol: on the cases that were made and scored in one way. A mean across
 * protocols would say little, as a circular blur without noise gains many times what a photograph
 * does.
 *
 * @param name what tells it from the run's other protocols; empty if there are none
 */
public record ProtocolFindings(String name, Findings findings) {
  /** The run's protocols, in the config's order. */
  public static List<ProtocolFindings> of(Run run, Findings findings) {
    List<List<Case>> parts =
        List.copyOf(CaseAxis.split(findings.cases(), CaseAxis.PROTOCOL).values());
    if (parts.size() < 2) {
      return List.of(new ProtocolFindings("", findings));
    }
    Map<String, Set<String>> grids = new HashMap<>();
    Map<Case, String> protocols = new HashMap<>();
    for (Entry entry : run.entries()) {
      String protocol = protocols.computeIfAbsent(entry.point().testCase(), CaseLabels::protocol);
      grids.computeIfAbsent(protocol, absent -> new LinkedHashSet<>()).addAll(entry.grids());
    }
    Function<Case, String> byGrid =
        each ->
            Words.list(
                grids.getOrDefault(CaseLabels.protocol(each), Set.of()).stream()
                    .map(run::gridTitle)
                    .toList());
    List<Case> firsts = parts.stream().map(part -> part.get(0)).toList();
    boolean titlesDiffer = firsts.stream().map(byGrid).distinct().count() == parts.size();
    Function<Case, String> name = titlesDiffer ? byGrid : CaseLabels::protocol;
    return parts.stream()
        .map(part -> new ProtocolFindings(name.apply(part.get(0)), findings.on(part)))
        .toList();
  }

  /** A title that also names this protocol, if there are several. */
  public String titled(String title) {
    return name.isEmpty() ? title : title + ": " + name;
  }
}
