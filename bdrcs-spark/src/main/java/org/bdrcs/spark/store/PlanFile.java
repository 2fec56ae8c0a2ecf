package org.bdrcs.spark.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.grid.GridPoint;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;

/** The content of {@code plan.json}: the points that the latest config asks for, in order. */
record PlanFile(int format, List<Problem> problems, List<Solver> solvers, List<Point> points) {

  /** A point, with its problem and its solver as positions in their lists. */
  record Point(
      String key,
      int problem,
      int solver,
      List<String> grids,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean dropped,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean noKernelScores) {}

  static PlanFile of(List<Entry> entries) {
    Map<Problem, Integer> problems = new LinkedHashMap<>();
    Map<Solver, Integer> solvers = new LinkedHashMap<>();
    List<Point> points = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      GridPoint point = entry.point();
      int problem = problems.computeIfAbsent(point.problem(), absent -> problems.size());
      int solver = solvers.computeIfAbsent(point.solver(), absent -> solvers.size());
      points.add(
          new Point(
              point.key(), problem, solver, entry.grids(), entry.dropped(), !entry.kernelScores()));
    }
    return new PlanFile(
        Json.FORMAT, List.copyOf(problems.keySet()), List.copyOf(solvers.keySet()), points);
  }

  List<Entry> entries() {
    Map<List<String>, List<String>> shared = new HashMap<>();
    List<Entry> entries = new ArrayList<>(points.size());
    for (Point point : points) {
      entries.add(
          new Entry(
              new GridPoint(point.key, problems.get(point.problem), solvers.get(point.solver)),
              shared.computeIfAbsent(point.grids, List::copyOf),
              point.dropped,
              null,
              !point.noKernelScores));
    }
    return entries;
  }
}
