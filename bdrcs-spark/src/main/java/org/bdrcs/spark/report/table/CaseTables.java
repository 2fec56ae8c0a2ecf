package org.bdrcs.spark.report.table;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.Ranking;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.report.text.Caveats;
import org.bdrcs.spark.report.text.ProtocolFindings;
import org.bdrcs.spark.report.text.ScoreCells;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;

/**
 * Tables in the paper's layout: a row for each case or group of cases, and columns for each method.
 */
public record CaseTables(
    List<Case> cases,
    List<MethodResult> methods,
    List<Metric> metrics,
    Optional<MethodResult> input) {
  /** With more cases than this, a row is the mean over the scenes. */
  private static final int MOST_CASES = 40;

  private static final int MOST_ROWS = 100;
  private static final int MOST_METHODS = 16;
  private static final int MOST_CONDITIONS = 6;

  /** A table for each grid, and within a grid for each border rule, noise level and depth. */
  public static List<Table> of(Run run, Findings findings) {
    Map<String, Set<Case>> cases = new LinkedHashMap<>();
    Map<String, Set<Setting>> settings = new LinkedHashMap<>();
    for (Entry entry : run.entries()) {
      for (String grid : entry.grids()) {
        Case each = entry.point().testCase().withoutDraw();
        cases.computeIfAbsent(grid, absent -> new LinkedHashSet<>()).add(each);
        settings
            .computeIfAbsent(grid, absent -> new LinkedHashSet<>())
            .add(entry.point().setting());
      }
    }
    List<Table> tables = new ArrayList<>();
    cases.forEach(
        (grid, all) -> {
          List<MethodResult> methods = methods(findings, settings.getOrDefault(grid, Set.of()));
          Map<String, List<Case>> parts =
              all.stream()
                  .collect(groupingBy(CaseLabels::conditions, LinkedHashMap::new, toList()));
          for (List<Case> part :
              parts.size() > MOST_CONDITIONS ? List.of(List.copyOf(all)) : parts.values()) {
            var shown = methods.stream().filter(each -> !each.results(part).isEmpty()).toList();
            if (!shown.isEmpty()) {
              tables.add(
                  new CaseTables(
                          part, shown, metrics(part, shown, findings.metric()), Optional.empty())
                      .byCase(run.gridTitle(grid)));
            }
          }
        });
    return tables;
  }

  /** A table with a row for each value of a label. Empty if no case has the label. */
  public static Optional<Table> split(ProtocolFindings protocol, Reporting.Split split) {
    Findings findings = protocol.findings();
    List<Case> cases = findings.cases();
    if (cases.stream().allMatch(each -> each.label(split).isEmpty())) {
      return Optional.empty();
    }
    Map<String, List<Case>> rows = new TreeMap<>(Words.NATURAL_ORDER);
    cases.forEach(
        each ->
            rows.computeIfAbsent(each.label(split).orElse("(none)"), absent -> new ArrayList<>())
                .add(each));
    Stream<Metric> usual =
        Findings.anyAligned(cases)
            ? Stream.of(Metric.PSNR_ALIGNED, Metric.SSIM_ALIGNED)
            : Stream.of(Metric.PSNR, Metric.SSIM);
    List<Metric> metrics =
        Stream.concat(
                Stream.of(findings.metric()), usual.filter(each -> Findings.anyReference(cases)))
            .distinct()
            .toList();
    String label = split == Reporting.Split.KIND ? "Kind of scene" : "Kernel";
    return Optional.of(
        new CaseTables(cases, findings.ranking().all(), metrics, findings.input())
            .table(protocol.titled("By " + label.toLowerCase(Locale.ROOT)), label, rows)
            .withNote("Each row is the mean over its scenes."));
  }

  /** The non-blind references come first, as in the paper's Table II. */
  private static List<MethodResult> methods(Findings findings, Set<Setting> inGrid) {
    return findings.methods().stream()
        .filter(each -> each.choices().values().stream().anyMatch(inGrid::contains))
        .sorted(Comparator.comparing(each -> each.blind()))
        .toList();
  }

  private static List<Metric> metrics(List<Case> cases, List<MethodResult> methods, Metric main) {
    if (!Findings.anyReference(cases)) {
      return List.of(main);
    }
    boolean ratios =
        methods.stream().anyMatch(each -> each.mean(cases, Metric.ERROR_RATIO).cases() > 0);
    boolean convention = cases.stream().anyMatch(each -> each.protocol().followsConvention());
    Stream<Metric> usual =
        Findings.anyAligned(cases)
            ? Stream.of(
                Metric.PSNR_ALIGNED,
                convention
                    ? Metric.SSIM_ALIGNED
                    : ratios ? Metric.ERROR_RATIO : Metric.ISNR_ALIGNED)
            : convention ? Stream.of(Metric.PSNR, Metric.SSIM) : Stream.of(Metric.SNR, Metric.ISNR);
    return Stream.concat(usual, Stream.of(main)).distinct().toList();
  }

  private Table byCase(String title) {
    CaseLabels overImages = CaseLabels.withoutImages(cases);
    boolean pooled = cases.size() > MOST_CASES && overImages.tellsApart();
    CaseLabels names = pooled ? overImages : CaseLabels.of(cases);
    Map<String, List<Case>> rows =
        cases.stream().collect(groupingBy(names::row, LinkedHashMap::new, toList()));
    Table table =
        table(title + ": " + CaseLabels.of(cases).caption(), pooled ? "Blur" : "Case", rows);
    return pooled ? table.withNote("Each row is the mean over the scenes.") : table;
  }

  private Table table(String title, String corner, Map<String, List<Case>> byName) {
    if (methods.size() > MOST_METHODS) {
      return new CaseTables(cases, methods.subList(0, MOST_METHODS), metrics, input)
          .table(title, corner, byName)
          .withNote("These are the first " + MOST_METHODS + " of " + methods.size() + " methods.");
    }
    List<List<Cell>> rows = new ArrayList<>();
    byName.entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(each -> rows.add(row(Cell.of(each.getKey()), each.getValue())));
    if (byName.size() > 1) {
      Cell name = Cell.mean("Mean of " + Words.count(cases.size(), "case"));
      if (Estimate.isUnbalanced(cases)) {
        rows.add(overCases(name));
        name =
            Cell.mean(
                "Mean of "
                    + Words.count(cases.stream().map(Case::scene).distinct().count(), "scene"));
      }
      rows.add(row(name, cases));
    }
    List<String> columns = metrics.stream().map(Words::heading).toList();
    return new Table(
        title,
        corner,
        shown().stream().map(each -> new Table.Group(Caveats.heading(each), columns)).toList(),
        rows,
        notes(byName.size()));
  }

  private List<MethodResult> shown() {
    return Stream.concat(input.stream(), methods.stream()).toList();
  }

  /** The mean in which each case counts once. The ranking does not go by it, so nothing is bold. */
  private List<Cell> overCases(Cell name) {
    List<Cell> cells = new ArrayList<>(List.of(name));
    List<List<Case>> finite = metrics.stream().map(metric -> finite(cases, metric)).toList();
    for (MethodResult method : shown()) {
      for (int i = 0; i < metrics.size(); i++) {
        cells.add(
            ScoreCells.of(method.results(finite.get(i)), finite.get(i).size(), metrics.get(i)));
      }
    }
    return cells;
  }

  private List<Cell> row(Cell name, List<Case> of) {
    List<Map<MethodResult, Cell>> byMetric =
        metrics.stream().map(metric -> cells(of, metric)).toList();
    List<Cell> cells = new ArrayList<>(List.of(name));
    shown().forEach(method -> byMetric.forEach(each -> cells.add(each.get(method))));
    return cells;
  }

  /**
   * The best whole value among the blind methods is marked, and any that prints the same. A mean is
   * marked only if the ranking agrees.
   */
  private Map<MethodResult, Cell> cells(List<Case> of, Metric metric) {
    List<Case> finite = finite(of, metric);
    Map<MethodResult, Cell> cells = new HashMap<>();
    shown().forEach(method -> cells.put(method, ScoreCells.overScenes(method, finite, metric)));
    List<MethodResult> rivals =
        of.size() == 1 ? Ranking.competing(methods) : Ranking.of(methods, of, metric).ranked();
    Map<MethodResult, Cell> whole = new HashMap<>(cells);
    whole.keySet().retainAll(rivals);
    whole.values().removeIf(cell -> !cell.isNumber() || cell.style() != Cell.Style.PLAIN);
    if (whole.size() > 1) {
      String best =
          Collections.max(
                  whole.values(),
                  Comparator.comparingDouble(cell -> Summary.merit(metric, cell.value())))
              .text();
      whole.values().removeIf(cell -> !cell.text().equals(best));
      if (of.size() == 1 || whole.containsKey(rivals.get(0))) {
        whole.forEach((method, cell) -> cells.put(method, cell.bestIf(true)));
      }
    }
    return cells;
  }

  /**
   * The cases of a mean: as in the ranking, not those on which a ranked method has an infinite
   * score.
   */
  private List<Case> finite(List<Case> of, Metric metric) {
    List<MethodResult> ranked = Ranking.of(methods, of, metric).ranked();
    return of.stream()
        .filter(
            each ->
                ranked.stream()
                    .noneMatch(method -> Double.isInfinite(method.rawScore(each, metric))))
        .toList();
  }

  private List<String> notes(int rows) {
    Tally total =
        Tally.total(methods.stream().flatMap(each -> each.results(cases).stream()).toList());
    List<String> notes = new ArrayList<>();

    if (!total.allSucceeded()) {
      notes.add("PARTIAL: a mean marked (n/m) covers only n of its m points, and is never bold.");
    }
    if (metrics.stream().anyMatch(metric -> finite(cases, metric).size() < cases.size())) {
      notes.add(
          "As in the ranking, a mean leaves out the cases on which a ranked method's"
              + " score is infinite.");
    }
    if (methods.stream().filter(each -> each.blind()).count() > 1) {
      notes.add("Bold marks the best blind method.");
    }

    if (rows > MOST_ROWS) {
      notes.add("These are the first " + MOST_ROWS + " of " + rows + " rows; see results.csv.");
    }
    notes.addAll(Caveats.advantages(methods, cases));
    notes.addAll(Caveats.declined(methods, cases));
    notes.addAll(Caveats.tuned(methods));
    return notes;
  }
}
