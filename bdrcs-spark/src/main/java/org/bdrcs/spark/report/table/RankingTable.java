package org.bdrcs.spark.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.ranking.Comparison;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.Ranking;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.Caveats;
import org.bdrcs.spark.report.text.ProtocolFindings;
import org.bdrcs.spark.report.text.ScoreCells;
import org.bdrcs.spark.report.text.Words;

/** The methods from best to worst on their common cases, and then those that are not ranked. */
public final class RankingTable {
  private static final int MOST_ROWS = 50;
  private static final int LONGEST_NAME = 32;

  /** Levin et al. count a kernel as a success below this error ratio. */
  private static final double GOOD_RATIO = 2;

  private final Findings findings;
  private final Ranking ranking;
  private final List<Case> cases;
  private final Metric metric;
  private final Map<MethodResult, Comparison> comparisons;

  private record Column(String heading, Function<MethodResult, Cell> cell) {}

  private RankingTable(Findings findings) {
    this.findings = findings;
    ranking = findings.ranking();
    cases = ranking.cases();
    metric = findings.metric();
    comparisons = Comparison.withFirst(findings);
  }

  public static Table of(ProtocolFindings protocol) {
    return new RankingTable(protocol.findings()).table(protocol.titled("Ranking"));
  }

  private Table table(String title) {
    List<Column> columns = columns();
    List<List<Cell>> rows = ranking.all().stream().map(method -> row(method, columns)).toList();
    List<String> notes = new ArrayList<>();
    notes.add(
        "Means over "
            + Words.count(cases.size(), "case")
            + (scenes().hasEnoughScenes() ? ", with 95% intervals over scenes." : "."));
    if (scenes().images() == 2) {
      Words.tooFewScenes(scenes()).ifPresent(notes::add);
    }
    if (Estimate.isUnbalanced(cases)) {
      notes.add(
          "Each scene counts once, however many cases it has, except in the mean over cases.");
    }
    if (ranking.ranked().size() > 1) {
      notes.add("Differences are paired case by case.");
    }
    if (hasTests()) {
      long family = comparisons.values().iterator().next().family();
      notes.add(
          "The p-values are those of the paired t-test and of Wilcoxon's signed-rank test over scenes"
              + (family > 1
                  ? ", with Holm's correction for all "
                      + Words.count(family, "pair")
                      + " of ranked methods; the intervals are not corrected."
                  : "."));
    }
    if (!ranking.references().isEmpty()) {
      notes.add("A non-blind method knows the kernel: it is a reference, and is not ranked.");
    }
    if (ranking.all().stream().anyMatch(MethodResult::isIdentity)) {
      notes.add("The row of identity is the blurred input.");
    }
    if (ranking.all().stream()
        .map(MethodResult::total)
        .anyMatch(each -> each.done() > 0 && Double.isNaN(each.seconds()))) {
      notes.add("No time is claimed for results that were made elsewhere.");
    }
    metrics().stream()
        .map(Words::explanation)
        .flatMap(Optional::stream)
        .distinct()
        .forEach(notes::add);
    notes.addAll(Caveats.of(findings));
    List<String> headings = columns.stream().map(Column::heading).toList();
    Table table = Table.flat(title, headings, rows, notes).limitedTo(MOST_ROWS, "see summary.csv");
    List<List<Cell>> withInput = new ArrayList<>(table.rows());
    findings.input().ifPresent(each -> withInput.add(row(each, columns)));
    return Table.flat(table.title(), headings, withInput, table.notes());
  }

  private static List<Cell> row(MethodResult method, List<Column> columns) {
    return columns.stream().map(column -> column.cell().apply(method)).toList();
  }

  private List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("Method", this::name));
    columns.add(new Column(Words.axis(metric), this::score));
    if (ranking.ranked().size() > 1) {
      columns.add(
          new Column(
              "Difference from " + Words.shortened(ranking.ranked().get(0).name(), LONGEST_NAME),
              this::gap));
    }
    if (hasTests()) {
      columns.add(new Column("p (t)", method -> pValue(method, Comparison::corrected)));
      columns.add(
          new Column("p (ranks)", method -> pValue(method, Comparison::signedRankCorrected)));
    }
    if (Estimate.isUnbalanced(cases)) {
      columns.add(
          new Column(
              "Mean over cases",
              method -> ScoreCells.of(method.results(cases), cases.size(), metric)));
    }
    metrics().stream()
        .skip(1)
        .forEach(
            other -> columns.add(new Column(Words.heading(other), method -> mean(method, other))));
    if (isMeasured(Metric.ERROR_RATIO)) {
      columns.add(new Column("Error ratio < 2", this::successes));
    }
    columns.add(
        new Column(
            "Seconds", method -> Words.seconds(Tally.total(method.results(cases)).seconds())));
    if (ranking.all().stream().map(this::points).anyMatch(each -> each.done() < each.expected())) {
      columns.add(new Column("Points without a score", method -> Words.lacking(points(method))));
    }
    return columns;
  }

  /** The score that ranks, and then the others that are shown. */
  private List<Metric> metrics() {
    Stream<Metric> others =
        Findings.anyAligned(cases)
            ? Stream.of(
                Metric.PSNR_ALIGNED,
                Metric.PSNR_KERNEL,
                Metric.SSIM_ALIGNED,
                Metric.PSNR,
                Metric.SSIM,
                Metric.KERNEL_SIMILARITY)
            : Stream.of(
                Metric.ISNR,
                Metric.ISNR_ALIGNED,
                Metric.PSNR_KERNEL,
                Metric.PSNR,
                Metric.SSIM,
                Metric.KERNEL_SIMILARITY);
    Predicate<Metric> always =
        other -> Findings.anyReference(cases) && List.of(Metric.PSNR, Metric.SSIM).contains(other);
    return Stream.of(
            Stream.of(metric),
            others.filter(always.or(this::isMeasured)),
            findings.plugins().stream().filter(this::isMeasured))
        .flatMap(some -> some)
        .distinct()
        .toList();
  }

  private Tally points(MethodResult method) {
    return Tally.total(method.results(findings.cases()));
  }

  private Cell name(MethodResult method) {
    boolean unranked = ranking.unranked().contains(method);
    return Cell.of(Caveats.heading(method) + (unranked ? " (not ranked)" : ""));
  }

  private Cell score(MethodResult method) {
    Estimate estimate = method.mean(cases, metric);
    boolean first = ranking.ranked().size() > 1 && ranking.ranked().get(0).equals(method);
    return estimate.cases() == cases.size()
        ? Words.cell(estimate, metric).bestIf(first)
        : mean(method, metric);
  }

  private Cell mean(MethodResult method, Metric of) {
    return ScoreCells.overScenes(method, cases, of);
  }

  /** An estimate over these cases, of which only the count of scenes is used. */
  private Estimate scenes() {
    return Estimate.of(cases, each -> 0);
  }

  private boolean hasTests() {
    return !comparisons.isEmpty() && scenes().hasEnoughScenes();
  }

  private Cell pValue(MethodResult method, ToDoubleFunction<Comparison> test) {
    Comparison comparison = comparisons.get(method);
    return Words.pValue(comparison == null ? Double.NaN : test.applyAsDouble(comparison));
  }

  private Cell gap(MethodResult method) {
    MethodResult first = ranking.ranked().get(0);
    Estimate gap = method.minus(first, cases, metric);
    if (method.equals(first)) {
      return Cell.number(Words.NOTHING, 0);
    }
    return gap.cases() == cases.size() ? Words.gap(gap, metric) : Cell.of(Words.NOTHING);
  }

  private Cell successes(MethodResult method) {
    long good = method.below(GOOD_RATIO, cases, Metric.ERROR_RATIO);
    int scored = method.mean(cases, Metric.ERROR_RATIO).cases();
    return scored == 0
        ? Cell.of(Words.NOTHING)
        : Cell.number(good + " of " + scored, (double) good / scored);
  }

  private boolean isMeasured(Metric other) {
    return ranking.all().stream().anyMatch(method -> method.mean(cases, other).cases() > 0);
  }
}
