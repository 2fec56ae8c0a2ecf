package org.bdrcs.spark.report.page;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.Ranking;
import org.bdrcs.spark.ranking.WorstPoint;
import org.bdrcs.spark.report.export.PaperFiles;
import org.bdrcs.spark.report.page.SampleLayout.Shown;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;

/** Chooses among the sample images that a run kept, so that the page stays small. */
public final class SampleSections {
  private static final String FOLDER = "pictures";
  private static final int MOST_EXAMPLES = 3;
  private static final int MOST_WORST = 4;
  private static final int MOST_METHODS = 10;
  private static final int MOST_ITERATION_FIGURES = 3;
  private static final int MOST_READ_FOR_A_METHOD = 10;

  /** Once a section's images are this large, it gets no further case. */
  private static final int SECTION_BYTES = 700_000;

  private final Run run;
  private final PaperFiles files;
  private final SampleLayout layout;

  /** The points with pictures that stand behind each method's cells, the best methods first. */
  private final Map<MethodResult, List<Entry>> kept = new LinkedHashMap<>();

  public static Page.Pictures of(Run run, Findings findings, PaperFiles files) {
    SampleSections all = new SampleSections(run, findings, files);
    return new Page.Pictures(all.examples(), all.worst(), all.iterations());
  }

  private SampleSections(Run run, Findings findings, PaperFiles files) {
    this.run = run;
    this.files = files;
    List<Entry> pictured = run.entries().stream().filter(run::hasSamples).toList();
    findings.ranking().all().forEach(method -> kept.put(method, method.points(pictured).toList()));
    kept.values().removeIf(List::isEmpty);
    if (!kept.keySet().stream().allMatch(MethodResult::isIdentity)) {
      kept.keySet().removeIf(MethodResult::isIdentity);
    }
    layout = new SampleLayout(findings.metric());
  }

  /** Cases with every method side by side, each of another scene. */
  private List<Page.Saved<Page.Comparison>> examples() {
    Map<Case, Map<MethodResult, Entry>> cases = new LinkedHashMap<>();
    kept.forEach((method, entries) -> entries.forEach(entry -> add(method, entry, cases)));
    Map<String, Map<MethodResult, Entry>> byScene = new LinkedHashMap<>();
    cases.entrySet().stream()
        .sorted(Comparator.comparingInt(each -> -each.getValue().size()))
        .forEachOrdered(each -> byScene.putIfAbsent(each.getKey().scene(), each.getValue()));
    return comparisons("example", byScene.values().stream().limit(MOST_EXAMPLES).toList());
  }

  /** The worst case of each of the best methods. Those that share one stand side by side. */
  private List<Page.Saved<Page.Comparison>> worst() {

    Map<Case, Map<MethodResult, Entry>> cases = new LinkedHashMap<>();
    Ranking.competing(kept.keySet()).stream()
        .limit(MOST_WORST)
        .forEachOrdered(
            method -> WorstPoint.of(method, run).ifPresent(entry -> add(method, entry, cases)));
    return comparisons("worst", cases.values());
  }

  private static void add(
      MethodResult method, Entry entry, Map<Case, Map<MethodResult, Entry>> cases) {
    cases
        .computeIfAbsent(entry.point().testCase(), absent -> new LinkedHashMap<>())
        .put(method, entry);
  }

  /** The kernel round by round. BD-RCS comes first, since its paper has the same figure. */
  private List<Page.Saved<Page.Iterations>> iterations() {
    return kept.entrySet().stream()
        .filter(each -> each.getKey().setting().blind())
        .sorted(Comparator.comparing(each -> !each.getKey().setting().method().equals("bdrcs")))
        .limit(MOST_METHODS)
        .flatMap(
            each ->
                each.getValue().stream()
                    .limit(MOST_READ_FOR_A_METHOD)
                    .flatMap(entry -> read(each.getKey(), entry))
                    .filter(shown -> shown.sampleImages().rounds().size() > 1)
                    .limit(1))
        .limit(MOST_ITERATION_FIGURES)
        .map(this::iterations)
        .toList();
  }

  private Page.Saved<Page.Iterations> iterations(Shown shown) {
    Page.Iterations rounds = SampleLayout.iterations(shown);
    String name = "kernel rounds " + shown.method().name();
    return new Page.Saved<>(rounds, files.write(FOLDER, name, "png", Strip.of(rounds)));
  }

  private List<Page.Saved<Page.Comparison>> comparisons(
      String kind, Collection<Map<MethodResult, Entry>> cases) {
    List<Page.Saved<Page.Comparison>> comparisons = new ArrayList<>();
    int bytes = 0;
    for (Map<MethodResult, Entry> methods : cases) {
      List<Shown> shown =
          methods.entrySet().stream()
              .limit(MOST_METHODS)
              .flatMap(each -> read(each.getKey(), each.getValue()))
              .toList();
      if (!shown.isEmpty() && bytes < SECTION_BYTES) {
        Page.Comparison comparison = layout.comparison(shown);
        String name = kind + " " + shown.get(0).entry().point().testCase().image();
        comparisons.add(
            new Page.Saved<>(comparison, files.write(FOLDER, name, "png", Strip.of(comparison))));
        bytes += comparison.panels().stream().mapToInt(panel -> panel.image().uri().length()).sum();
      }
    }
    return comparisons;
  }

  private Stream<Shown> read(MethodResult method, Entry entry) {
    return run
        .sampleImages(entry.point().key())
        .map(sampleImages -> new Shown(method, entry, sampleImages))
        .stream();
  }
}
