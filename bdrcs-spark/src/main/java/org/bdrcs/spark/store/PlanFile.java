package org.bdrcs.spark.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;

/** The content of {@code plan.json}: the points that the latest config asks for, in order. */
record PlanFile(
    int format,
    @JsonProperty("problems") List<Case> cases,
    @JsonProperty("solvers") List<Setting> settings,
    List<Row> points) {

  /** A point, with its case and its setting as positions in their lists. */
  record Row(
      String key,
      @JsonProperty("problem") int testCase,
      @JsonProperty("solver") int setting,
      List<String> grids,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean dropped,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean noKernelScores) {}

  static PlanFile of(List<Entry> entries) {
    Map<Case, Integer> cases = new LinkedHashMap<>();
    Map<Setting, Integer> settings = new LinkedHashMap<>();
    List<Row> points = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      Point point = entry.point();
      int testCase = cases.computeIfAbsent(point.testCase(), absent -> cases.size());
      int setting = settings.computeIfAbsent(point.setting(), absent -> settings.size());
      points.add(
          new Row(
              point.key(),
              testCase,
              setting,
              entry.grids(),
              entry.dropped(),
              !entry.kernelScores()));
    }
    return new PlanFile(
        Json.FORMAT, List.copyOf(cases.keySet()), List.copyOf(settings.keySet()), points);
  }

  List<Entry> entries() {
    Map<List<String>, List<String>> shared = new HashMap<>();
    List<Entry> entries = new ArrayList<>(points.size());
    for (Row point : points) {
      entries.add(
          new Entry(
              new Point(point.key, cases.get(point.testCase), settings.get(point.setting)),
              shared.computeIfAbsent(point.grids, List::copyOf),
              point.dropped,
              null,
              !point.noKernelScores));
    }
    return entries;
  }
}
