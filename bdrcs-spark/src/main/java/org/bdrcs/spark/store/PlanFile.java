package org.bdrcs.spark.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.util.StdConverter;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;

/** The content of {@code plan.json}: the points that the latest config asks for, in order. */
record PlanFile(
    int format,
    @JsonProperty("problems") @JsonDeserialize(contentConverter = Interning.class) List<Case> cases,
    @JsonProperty("solvers") List<Setting> settings,
    List<Row> points) {

  private static final Interner<List<String>> GRIDS = Interners.newWeakInterner();

  /** A point, with its case and its setting as positions in their lists. */
  record Row(
      String key,
      @JsonProperty("problem") int testCase,
      @JsonProperty("solver") int setting,
      List<String> grids,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean dropped,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean noKernelScores) {
    Row {
      if (!Point.isKey(key)) {
        throw new IllegalArgumentException(key + " is no key");
      }
      grids = GRIDS.intern(grids);
    }
  }

  /** Lets a million cases share their parts as they are read. */
  static final class Interning extends StdConverter<Case, Case> {
    @Override
    public Case convert(Case read) {
      return read.interned();
    }
  }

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
    return points.stream()
        .map(
            row ->
                new Entry(
                    new Point(row.key, cases.get(row.testCase), settings.get(row.setting)),
                    row.grids,
                    row.dropped,
                    null,
                    !row.noKernelScores))
        .toList();
  }
}
