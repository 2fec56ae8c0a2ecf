package org.bdrcs.spark.report.page;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Yaml;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.ranking.BlurredInput;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.ImageStore;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunInfo;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.jspecify.annotations.Nullable;

/**
 * The page's list of points: each method on each case, at the setting that the tables show, and
 * every failure. The worst come first.
 *
 * @param total how many there are, of which the rows may be only the worst
 * @param verdicts how they all ended, for each method
 */
public record CaseList(String score, List<Row> rows, long total, Table verdicts) {
  /** The page stays under a megabyte. */
  private static final int MOST_ROWS = 1000;

  private static final int MOST_METHODS = 50;

  /**
   * One point.
   *
   * @param gain over the blurred input, with the sign that makes more better
   * @param outcome its verdict or its status
   * @param run the folder that stores it as a shell takes it, or "." for the page's own
   * @param image the path of its kept image from the page, or null
   */
  public record Row(
      String name,
      String method,
      Cell score,
      Cell gain,
      Cell seconds,
      String outcome,
      String why,
      boolean bad,
      String run,
      String arguments,
      @Nullable String image,
      @Nullable String blurred) {}

  /** Where a point is stored, and the name of its kept image if the page lies beside it. */
  public record Place(String run, @Nullable String imageName) {}

  private record Listed(MethodResult method, Entry entry, double gain) {}

  public static CaseList of(Run run, Findings findings, Function<Entry, Place> places) {
    Metric metric = findings.metric();
    Comparator<Listed> worstFirst =
        Comparator.comparingDouble(Listed::gain).thenComparing(each -> each.entry.point().key());
    List<MethodResult> methods = findings.ranking().all();
    Map<String, List<Entry>> byLabel =
        run.entries().stream().collect(groupingBy(entry -> entry.point().setting().label()));
    List<Listed> listed = new ArrayList<>();
    long total = 0;
    Set<String> labels = new HashSet<>();
    for (MethodResult method : methods) {
      List<Entry> entries = byLabel.getOrDefault(method.setting().label(), List.of());
      // Several rows can share a label. Only the first lists its failures, or they would repeat.
      boolean first = labels.add(method.setting().label());
      List<Entry> own =
          Stream.concat(
                  entries.stream().filter(entry -> first && entry.failed()), method.points(entries))
              .toList();
      total += own.size();
      listed.addAll(
          own.stream()
              .map(entry -> new Listed(method, entry, gain(entry, metric)))
              .collect(Comparators.least(MOST_ROWS, worstFirst)));
    }
    listed.sort(worstFirst);
    // Each method has its worst listed, however bad another one is.
    Map<MethodResult, Integer> dealt = new HashMap<>();
    List<Listed> shown =
        listed.stream()
            .map(each -> Map.entry(each, dealt.merge(each.method, 1, Integer::sum)))
            .sorted(Map.Entry.comparingByValue())
            .limit(MOST_ROWS)
            .map(Map.Entry::getKey)
            .sorted(worstFirst)
            .toList();
    List<Case> cases = shown.stream().map(each -> each.entry.point().testCase()).toList();
    CaseLabels names = cases.isEmpty() ? null : CaseLabels.of(cases);
    Set<String> programs = run.infos().stream().flatMap(CaseList::programs).collect(toSet());
    return new CaseList(
        Words.axis(metric),
        shown.stream()
            .map(
                each ->
                    row(
                        each,
                        Objects.requireNonNull(names),
                        metric,
                        places.apply(each.entry),
                        programs))
            .toList(),
        total,
        verdicts(methods, findings.cases()));
  }

  public boolean hasImages() {
    return rows.stream().anyMatch(row -> row.image != null);
  }

  private static Stream<String> programs(RunInfo info) {
    JsonNode config = Yaml.tree(info.config());
    return Stream.of("command", "python")
        .flatMap(key -> config.findParents(key).stream())
        .map(item -> item.path("name").asText());
  }

  /** A failure is worst. Without a score of the input, the score itself must do. */
  private static double gain(Entry entry, Metric metric) {
    PointResult result = Objects.requireNonNull(entry.result());
    if (!result.ok()) {
      return Double.NEGATIVE_INFINITY;
    }
    double score = result.score(metric).orElse(Double.NaN);
    return Summary.merit(metric, score - BlurredInput.scores(result).getOrDefault(metric, 0.0));
  }

  private static Row row(
      Listed listed, CaseLabels names, Metric metric, Place place, Set<String> programs) {
    Point point = listed.entry.point();
    PointResult result = Objects.requireNonNull(listed.entry.result());
    Verdict verdict = result.verdict();
    Case testCase = point.testCase();
    List<String> tuned =
        listed.method.tunings().stream()
            .flatMap(each -> each.parameters().stream())
            .distinct()
            .toList();
    String setting = Hyperparameters.describe(point.setting(), tuned);
    String draw =
        testCase.equals(testCase.withoutDraw()) || testCase.noise() == 0
            ? ""
            : ", seed " + testCase.seed() + "." + testCase.repetition();
    String name = names.row(testCase);
    boolean gains = result.ok() && BlurredInput.scores(result).containsKey(metric);
    return new Row(
        (name.contains(testCase.image()) ? name : testCase.image() + ", " + name) + draw,
        listed.method.name(),
        Words.cell(result.score(metric).orElse(Double.NaN), metric),
        gains
            ? Cell.number(
                Words.signed(Math.abs(listed.gain) < metric.resolution() ? 0 : listed.gain, metric),
                listed.gain)
            : Cell.of(Words.NOTHING),
        Words.seconds(result.seconds()),
        verdict == null ? result.status().word() : Words.name(verdict),
        Stream.of(setting, Words.shortened(Objects.requireNonNullElse(result.message(), ""), 300))
            .filter(text -> !text.isEmpty())
            .collect(joining("; ")),
        !result.ok() || (verdict != null && verdict.leavesImageUnchanged()),
        place.run,
        point.shortKey() + (programs.contains(point.setting().method()) ? " --allow-external" : ""),
        place.imageName == null ? null : ImageStore.imageFile(place.imageName),
        place.imageName == null ? null : ImageStore.blurredFile(place.imageName));
  }

  private static Table verdicts(List<MethodResult> methods, List<Case> cases) {
    List<String> columns = new ArrayList<>(List.of("Method"));
    Stream.of(Verdict.values())
        .forEach(verdict -> columns.add(Words.capitalised(Words.name(verdict))));
    columns.addAll(List.of("No verdict", "Failed"));
    List<List<Cell>> rows = new ArrayList<>();
    for (MethodResult method : methods) {
      Tally total = Tally.total(method.results(cases));
      List<Integer> counts =
          new ArrayList<>(Stream.of(Verdict.values()).map(total::count).toList());
      counts.add(total.done() - counts.stream().mapToInt(Integer::intValue).sum());
      counts.add(total.failed());
      rows.add(
          Stream.concat(
                  Stream.of(Cell.of(method.name())),
                  counts.stream().map(count -> Cell.number(Words.number(count), count)))
              .toList());
    }
    return Table.flat(
            "Verdicts",
            columns,
            rows,
            List.of(
                "A method returns its input if it takes the image for already sharp, or trusts no kernel."))
        .limitedTo(MOST_METHODS, "see results.csv");
  }
}
