package org.bdrcs.spark.report.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Entry;

/** The points that did not succeed, with like ones counted together. */
public final class FailureTable {
  private static final int MOST_ROWS = 25;
  private static final int LONGEST_MESSAGE = 120;

  private record Kind(String method, String status, String message) {}

  private FailureTable() {}

  /** One table, or none if nothing failed. */
  public static List<Table> of(List<Entry> entries) {
    Map<Kind, List<Entry>> kinds = new LinkedHashMap<>();
    for (Entry entry : entries) {
      PointResult result = entry.result();
      if (result != null && !result.ok()) {
        String message =
            Words.shortened(Objects.requireNonNullElse(result.message(), ""), LONGEST_MESSAGE);
        Kind kind = new Kind(entry.point().setting().label(), result.status().word(), message);
        kinds.computeIfAbsent(kind, absent -> new ArrayList<>()).add(entry);
      }
    }
    List<List<Cell>> rows = new ArrayList<>();
    kinds.forEach(
        (kind, alike) ->
            rows.add(
                List.of(
                    Cell.of(kind.method()),
                    Cell.problem(kind.status()),
                    Cell.number(Words.number(alike.size()), alike.size()),
                    Cell.of(CaseLabels.brief(alike.get(0).point().testCase())),
                    Cell.of(kind.message()))));
    List<String> columns = List.of("Method", "Status", "Points", "First case", "Message");
    List<String> notes = List.of("Running the sweep again retries these points.");
    return rows.isEmpty()
        ? List.of()
        : List.of(
            Table.flat("Failures", columns, rows, notes).limitedTo(MOST_ROWS, "see results.csv"));
  }
}
