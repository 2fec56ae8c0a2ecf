package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.WorstPoint;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunWriter;

/**
 * Chooses the few points whose pictures are kept.
 *
 * <p>Some cases, spread over each grid, are shown for every method at its middle setting; they are
 * picked before any score is known. Besides, each method's worst results are kept. Which setting
 * the tables show is known only at the end, so a few points of it may then have to run again.
 */
final class SampleSelector {
  static final int WORST = 2;

  private static final int CASES = 8;
  private static final int CASES_PER_GRID = 4;

  /** The page shows no more methods and cases than these, so no more are solved again. */
  private static final int METHODS_REPEATED = 10;

  private static final int CASES_REPEATED = 3;

  private record Kept(String key, double score) {}

  private final RunWriter writer;
  private final Set<Case> examples = new LinkedHashSet<>();
  private final Set<String> shown = new HashSet<>();
  private final Map<String, List<Kept>> worst = new HashMap<>();

  /** Picks the cases to show, among those that have pictures or are still to run. */
  SampleSelector(Plan plan, RunWriter writer, PlanResults finished) throws IOException {
    this.writer = writer;
    Set<String> stored = writer.samples().keySet();
    List<PlannedPoint> rows =
        plan.rows().stream()
            .filter(row -> stored.contains(row.key()) || !finished.isDone(row))
            .toList();
    Map<String, List<Case>> grids =
        rows.stream()
            .collect(
                groupingBy(
                    row -> row.grids().get(0),
                    LinkedHashMap::new,
                    Collectors.mapping(row -> row.point().testCase(), Collectors.toList())));
    int quota = Math.max(1, Math.min(CASES_PER_GRID, CASES / Math.max(1, grids.size())));
    for (List<Case> cases : grids.values().stream().limit(CASES).toList()) {
      examples.addAll(Subsample.of(cases.stream().distinct().toList(), quota));
    }
    rows.stream()
        .map(PlannedPoint::point)
        .filter(point -> examples.contains(point.testCase()))
        .collect(groupingBy(point -> List.of(point.testCase(), point.setting().label())))
        .values()
        .forEach(settings -> shown.add(settings.get(settings.size() / 2).key()));
    for (PlannedPoint planned : plan.points()) {
      PointResult result = finished.get(planned);
      if (result != null && stored.contains(planned.key()) && !shown.contains(planned.key())) {
        rank(planned.point(), result);
      }
    }
  }

  /** The keys whose pictures the tables' settings lack. It removes those of other settings. */
  List<String> lacking(Run run, Reducer reducer) throws IOException {
    Map<String, Setting> first = new HashMap<>();
    Set<String> varied = new HashSet<>();
    for (Entry entry : run.entries()) {
      Setting setting = entry.point().setting();
      if (!first.computeIfAbsent(setting.label(), absent -> setting).equals(setting)) {
        varied.add(setting.label());
      }
    }
    if (varied.isEmpty()) {
      return List.of();
    }
    List<MethodResult> methods = Findings.of(run, reducer).ranking().all();
    List<Entry> pictured = run.entries().stream().filter(run::hasSamples).toList();
    Set<String> current =
        methods.stream()
            .flatMap(method -> method.points(pictured))
            .map(entry -> entry.point().key())
            .collect(Collectors.toSet());
    for (Entry entry : pictured) {
      if (!current.contains(entry.point().key())) {
        examples.add(entry.point().testCase());
        remove(entry.point().key());
      }
    }
    Map<String, Case> byScene = new LinkedHashMap<>();
    examples.forEach(testCase -> byScene.putIfAbsent(testCase.scene(), testCase));
    List<Case> cases = byScene.values().stream().limit(CASES_REPEATED).toList();
    List<Entry> onExamples =
        run.entries().stream().filter(entry -> cases.contains(entry.point().testCase())).toList();
    List<String> keys =
        methods.stream()
            .limit(METHODS_REPEATED)
            .filter(method -> varied.contains(method.setting().label()))
            .flatMap(
                method ->
                    Stream.concat(method.points(onExamples), WorstPoint.of(method, run).stream()))
            .filter(entry -> !run.hasSamples(entry))
            .map(entry -> entry.point().key())
            .distinct()
            .toList();
    shown.addAll(keys);
    return keys;
  }

  boolean shows(String key) {
    return shown.contains(key);
  }

  /** The score below which a result of this method would be kept. */
  double threshold(String label) {
    List<Kept> kept = worst.getOrDefault(label, List.of());
    return kept.size() < WORST ? Double.POSITIVE_INFINITY : kept.get(WORST - 1).score;
  }

  void offer(Point point, PointResult result, byte[] sampleImages) throws IOException {
    boolean isShown = shown.contains(point.key());
    if (isShown || WorstPoint.score(result) < threshold(point.setting().label())) {
      writer.later(() -> writer.folder().write(RunFolder.sampleFile(point.key()), sampleImages));
      if (!isShown) {
        rank(point, result);
      }
    }
  }

  private void remove(String key) throws IOException {
    writer.later(() -> writer.folder().delete(RunFolder.sampleFile(key)));
  }

  private void rank(Point point, PointResult result) throws IOException {
    List<Kept> kept = worst.computeIfAbsent(point.setting().label(), absent -> new ArrayList<>());
    kept.add(new Kept(point.key(), WorstPoint.score(result)));
    kept.sort(Comparator.comparingDouble(Kept::score).thenComparing(Kept::key));
    if (kept.size() > WORST) {
      remove(kept.remove(WORST).key);
    }
  }
}
