package org.bdrcs.spark.store;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.grid.Point;

/**
 * Reads a folder that has results but has lost its plan or its description. Every stored record
 * then counts, and the title warns that the run may be partial.
 */
final class Recovery {
  private Recovery() {}

  static boolean isNeeded(RunFolder folder) throws IOException {
    return !folder.resultFiles().isEmpty()
        && !(folder.has(RunFolder.PLAN) && folder.has(RunFolder.INFO));
  }

  static RunInfo info(RunFolder folder) {
    String name = name(folder);
    String title = name + " (may be partial: plan.json or run.json is missing)";
    var grids = List.of(new RunInfo.Grid(name, null));
    return new RunInfo(
        Json.FORMAT,
        name,
        title,
        List.of(),
        Map.of(),
        grids,
        null,
        Reporting.DEFAULT,
        Map.of(),
        List.of(),
        Map.of(),
        Map.of(),
        Map.of(),
        "",
        null);
  }

  static List<Entry> plan(RunFolder folder) throws IOException {
    Map<String, Point> points = new HashMap<>();
    ResultLine.read(
        folder,
        folder.resultFiles(),
        (line, text) ->
            points.put(line.key(), new Point(line.key(), line.testCase(), line.setting())));
    List<String> grids = List.of(name(folder));
    return points.values().stream()
        .sorted(
            Comparator.comparing((Point point) -> point.testCase().image())
                .thenComparingDouble(point -> point.testCase().blur().parameter("length").orElse(0))
                .thenComparingDouble(point -> point.testCase().noise())
                .thenComparing(point -> point.setting().label())
                .thenComparing(Point::key))
        .map(point -> new Entry(point, grids, false, null))
        .toList();
  }

  private static String name(RunFolder folder) {
    return Locations.fileName(Locations.of(folder.location()).replaceFirst("/+$", ""));
  }
}
