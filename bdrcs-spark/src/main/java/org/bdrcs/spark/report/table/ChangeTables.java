package org.bdrcs.spark.report.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.ranking.Change;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Csv;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.report.text.Words;

/** Whether a method got better from one run to the next, and on which cases. */
public final class ChangeTables {
  private static final int MOST_EACH_WAY = 15;

  private ChangeTables() {}

  public static String sentence(Change change) {
    String runs = " from " + change.earlierRun() + " to " + change.laterRun();
    if (change.count(0) == change.cases().size()) {
      return change.method()
          + " is unchanged"
          + runs
          + ", on "
          + Words.count(change.cases().size(), "case")
          + ".";
    }
    Estimate gap = change.gap();
    String way = Summary.merit(change.metric(), gap.mean()) > 0 ? "better" : "worse";
    boolean clear = gap.hasEnoughScenes() && gap.differsFromZero();
    return "%s got %s%s%s: its %s moved by %s%s. It is better on %s, worse on %s and the same on %s."
        .formatted(
            change.method(),
            way,
            runs,
            clear ? "" : " on average, though that may be chance",
            Words.name(change.metric()),
            Words.gap(gap, change.metric()).text(),
            change.metric().inDecibels() ? " dB" : "",
            Words.count(change.count(1), "case"),
            Words.number(change.count(-1)),
            Words.number(change.count(0)));
  }

  /** The cases that moved most in either direction. Empty if none moved. */
  public static Optional<Table> table(Change change) {
    List<Change.OnCase> moved =
        change.cases().stream().filter(each -> change.sign(each) != 0).toList();
    if (moved.isEmpty()) {
      return Optional.empty();
    }
    CaseLabels names = CaseLabels.of(change.cases().stream().map(Change.OnCase::testCase).toList());
    Metric metric = change.metric();
    List<List<Cell>> rows =
        IntStream.range(0, moved.size())
            .filter(i -> i < MOST_EACH_WAY || i >= moved.size() - MOST_EACH_WAY)
            .mapToObj(moved::get)
            .map(
                each ->
                    List.of(
                        Cell.of(names.row(each.testCase())),
                        Words.cell(each.earlier(), metric),
                        Words.cell(each.later(), metric),
                        Cell.number(
                            Words.signed(each.later() - each.earlier(), metric),
                            each.later() - each.earlier())))
            .toList();
    String note =
        rows.size() < moved.size()
            ? "These are the cases at either end; changes.csv has all."
            : "Cases that did not move are left out.";
    return Optional.of(
        Table.flat(
            "Change of " + change.method() + " in " + change.laterRun(),
            List.of(
                "Case", change.earlierRun(), change.laterRun(), "Change of " + Words.name(metric)),
            rows,
            List.of(note)));
  }

  /** {@code changes.csv}, with a row for each method and case. */
  public static byte[] csv(List<Change> changes) {
    return Csv.of(
        List.of(
            "method",
            "earlier_run",
            "later_run",
            "case",
            "protocol",
            "metric",
            "earlier",
            "later",
            "change"),
        changes.stream()
            .flatMap(
                change ->
                    change.cases().stream()
                        .map(
                            each ->
                                List.of(
                                    change.method(),
                                    change.earlierRun(),
                                    change.laterRun(),
                                    each.testCase().caseName(),
                                    CaseLabels.protocol(each.testCase()),
                                    change.metric().column(),
                                    Csv.number(each.earlier()),
                                    Csv.number(each.later()),
                                    Csv.number(each.later() - each.earlier())))));
  }
}
