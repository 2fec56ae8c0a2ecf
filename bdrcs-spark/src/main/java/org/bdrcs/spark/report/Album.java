package org.bdrcs.spark.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.reduce.Contestant;
import org.bdrcs.spark.reduce.Findings;
import org.bdrcs.spark.reduce.WorstTrial;
import org.bdrcs.spark.report.Plates.Shown;
import org.bdrcs.spark.report.page.Page;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;

/** Chooses among the pictures that a run kept, so that the page stays light. */
final class Album {
  private static final int MOST_EXAMPLES = 3;
  private static final int MOST_WORST = 4;
  private static final int MOST_METHODS = 10;
  private static final int MOST_STRIPS = 3;
  private static final int MOST_READ_FOR_A_STRIP = 10;

  /** Once a section's images are this large, it gets no further case. */
  private static final int SECTION_BYTES = 700_000;

  private final Run run;
  private final Plates layout;

  /** The trials with pictures that stand behind each method's cells, the best methods first. */
  private final Map<Contestant, List<Entry>> kept = new LinkedHashMap<>();

  Album(Run run, Findings findings) {
    this.run = run;
    List<Entry> pictured = run.entries().stream().filter(run::hasExhibit).toList();
    findings.ranking().all().forEach(method -> kept.put(method, method.trials(pictured).toList()));
    kept.values().removeIf(List::isEmpty);
    if (!kept.keySet().stream().allMatch(method -> isControl(method.solver()))) {
      kept.keySet().removeIf(method -> isControl(method.solver()));
    }
    layout =
        new Plates(
            findings.tunings().stream().flatMap(t -> t.parameters().stream()).distinct().toList());
  }

  /** Whether this is the method that returns its input, of which pictures say nothing. */
  static boolean isControl(Solver solver) {
    return solver.method().equals("identity");
  }

  /** Cases with every method side by side, each of another scene. */
  List<Page.Plate> examples() {
    Map<Problem, Map<Contestant, Entry>> cases = new LinkedHashMap<>();
    kept.forEach((method, entries) -> entries.forEach(entry -> add(method, entry, cases)));
    Map<String, Map<Contestant, Entry>> byScene = new LinkedHashMap<>();
    cases.entrySet().stream()
        .sorted(Comparator.comparingInt(each -> -each.getValue().size()))
        .forEachOrdered(each -> byScene.putIfAbsent(each.getKey().scene(), each.getValue()));
    return plates(byScene.values().stream().limit(MOST_EXAMPLES).toList());
  }

  /** The worst case of each of the best methods. Those that share one stand side by side. */
  List<Page.Plate> worst() {
    boolean anyBlind = kept.keySet().stream().anyMatch(method -> method.solver().blind());
    Map<Problem, Map<Contestant, Entry>> cases = new LinkedHashMap<>();
    kept.keySet().stream()
        .filter(method -> method.solver().blind() == anyBlind)
        .limit(MOST_WORST)
        .forEachOrdered(
            method -> WorstTrial.of(method, run).ifPresent(entry -> add(method, entry, cases)));
    return plates(cases.values());
  }

  private static void add(
      Contestant method, Entry entry, Map<Problem, Map<Contestant, Entry>> cases) {
    cases
        .computeIfAbsent(entry.point().problem(), absent -> new LinkedHashMap<>())
        .put(method, entry);
  }

  /** The kernel round by round. BD-RCS comes first, as this is its paper's figure. */
  List<Page.Strip> strips() {
    return kept.entrySet().stream()
        .filter(each -> each.getKey().solver().blind())
        .sorted(Comparator.comparing(each -> !each.getKey().solver().method().equals("bdrcs")))
        .limit(MOST_METHODS)
        .flatMap(
            each ->
                each.getValue().stream()
                    .limit(MOST_READ_FOR_A_STRIP)
                    .flatMap(entry -> read(each.getKey(), entry))
                    .filter(shown -> shown.exhibit().rounds().size() > 1)
                    .max(Comparator.comparingLong(Album::shrinkage))
                    .stream())
        .limit(MOST_STRIPS)
        .map(Plates::strip)
        .toList();
  }

  /** The taps that the support loses from its widest to the end. */
  private static long shrinkage(Shown shown) {
    List<Long> taps =
        shown.exhibit().rounds().stream().map(round -> Plates.taps(round.kernel())).toList();
    return Collections.max(taps) - taps.get(taps.size() - 1);
  }

  private List<Page.Plate> plates(Collection<Map<Contestant, Entry>> cases) {
    List<Page.Plate> plates = new ArrayList<>();
    int bytes = 0;
    for (Map<Contestant, Entry> methods : cases) {
      List<Shown> shown =
          methods.entrySet().stream()
              .limit(MOST_METHODS)
              .flatMap(each -> read(each.getKey(), each.getValue()))
              .toList();
      if (!shown.isEmpty() && bytes < SECTION_BYTES) {
        Page.Plate plate = layout.plate(shown);
        plates.add(plate);
        bytes += plate.panels().stream().mapToInt(panel -> panel.image().length()).sum();
      }
    }
    return plates;
  }

  private Stream<Shown> read(Contestant method, Entry entry) {
    return run
        .exhibit(entry.point().key())
        .map(exhibit -> new Shown(method, entry, exhibit))
        .stream();
  }
}
