package org.bdrcs.spark.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.Ranking;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.Caveats;
import org.bdrcs.spark.report.text.ScoreCells;
import org.bdrcs.spark.report.text.Words;

/** The methods from best to worst on their common cases, and then those that are not ranked. */
public final class RankingTable {
  private static final int MOST_ROWS = 50;

  /** Levin et al. count a kernel as a success below this error ratio. */
  private static final double GOOD_RATIO = 2;

  private final Ranking ranking;
  private final List<Problem> cases;
  private final Metric metric;
  private final Optional<MethodResult> input;

  private record Column(String heading, Function<MethodResult, Cell> cell) {}

  private RankingTable(Findings findings) {
    ranking = findings.ranking();
    cases = ranking.ranked().isEmpty() ? findings.cases() : ranking.cases();
    metric = findings.metric();
    input = findings.input();
  }

  public static Table of(Findings findings) {
    return new RankingTable(findings).table();
  }

  private Table table() {
    List<Column> columns = columns();
    List<List<Cell>> rows = ranking.all().stream().map(method -> row(method, columns)).toList();
    List<String> notes = new ArrayList<>();
    notes.add("Means over " + Words.count(cases.size(), "case") + ", with 95% intervals.");
    if (ranking.ranked().size() > 1) {
      notes.add("The difference from the first is paired case by case.");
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
    List<String> headings = columns.stream().map(Column::heading).toList();
    Table table =
        Table.flat("Ranking", headings, rows, notes).limitedTo(MOST_ROWS, "see summary.csv");
    List<List<Cell>> withInput = new ArrayList<>(table.rows());
    input.ifPresent(each -> withInput.add(row(each, columns)));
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
      columns.add(new Column("From the first", this::gap));
    }
    List<Metric> others =
        Findings.anyCaptured(cases)
            ? List.of(
                Metric.PSNR_ALIGNED,
                Metric.SSIM_ALIGNED,
                Metric.PSNR,
                Metric.SSIM,
                Metric.PSNR_KERNEL)
            : List.of(
                Metric.ISNR,
                Metric.ISNR_ALIGNED,
                Metric.PSNR,
                Metric.SSIM,
                Metric.KERNEL_SIMILARITY);
    for (Metric other : others) {
      if (other != metric && (other == Metric.PSNR || other == Metric.SSIM || isMeasured(other))) {
        columns.add(new Column(Words.heading(other), method -> mean(method, other)));
      }
    }
    if (isMeasured(Metric.ERROR_RATIO)) {
      columns.add(new Column("Error ratio < 2", this::successes));
    }
    columns.add(
        new Column(
            "Seconds", method -> Words.seconds(Tally.total(method.results(cases)).seconds())));
    columns.add(
        new Column(
            "Done",
            method ->
                input.equals(Optional.of(method))
                    ? Cell.of(Words.NOTHING)
                    : Words.done(method.total())));
    return columns;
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
    List<Tally> results = method.results(cases);
    return ScoreCells.of(results, cases.size(), of);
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
    long good =
        cases.stream().filter(each -> method.score(each, Metric.ERROR_RATIO) < GOOD_RATIO).count();
    int scored = method.mean(cases, Metric.ERROR_RATIO).cases();
    return scored == 0
        ? Cell.of(Words.NOTHING)
        : Cell.number(good + " of " + scored, (double) good / scored);
  }

  private boolean isMeasured(Metric other) {
    return ranking.all().stream().anyMatch(method -> method.mean(cases, other).cases() > 0);
  }
}
