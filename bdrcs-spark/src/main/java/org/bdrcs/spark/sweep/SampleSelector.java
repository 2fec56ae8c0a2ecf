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
import org.bdrcs.spark.grid.GridPoint;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.grid.Trial;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.WorstTrial;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunWriter;
import org.bdrcs.spark.trial.TrialResult;

/**
 * Chooses the few points whose pictures are kept.
 *
 * <p>Some problems, spread over each grid, are shown for every method at its middle setting; they
 * are picked before any score is known. Besides, each method's worst results are kept. Which
 * setting the tables show is known only at the end, so a few trials of it may then have to run
 * again.
 */
final class SampleSelector {
  static final int WORST = 2;

  private static final int PROBLEMS = 8;
  private static final int PROBLEMS_PER_GRID = 4;

  /** The page shows no more methods and cases than these, so no more are solved again. */
  private static final int METHODS_REPEATED = 10;

  private static final int PROBLEMS_REPEATED = 3;

  private record Kept(String key, double score) {}

  private final Plan plan;
  private final RunWriter writer;
  private final Set<Problem> examples = new LinkedHashSet<>();
  private final Set<String> shown = new HashSet<>();
  private final Map<String, List<Kept>> worst = new HashMap<>();

  SampleSelector(Plan plan, RunWriter writer) {
    this.plan = plan;
    this.writer = writer;
  }

  /** Picks the problems to show, among those that have pictures or are still to run. */
  void start(PlanResults finished) throws IOException {
    Set<String> stored = writer.folder().samples().keySet();
    Map<String, Map<Problem, List<GridPoint>>> grids = new LinkedHashMap<>();
    for (Plan.Row row : plan.rows()) {
      GridPoint point = row.point();
      if (stored.contains(point.key()) || !finished.isDone(point.key())) {
        grids
            .computeIfAbsent(row.grids().get(0), absent -> new LinkedHashMap<>())
            .computeIfAbsent(point.problem(), absent -> new ArrayList<>())
            .add(point);
      }
    }
    int quota = Math.max(1, Math.min(PROBLEMS_PER_GRID, PROBLEMS / Math.max(1, grids.size())));
    for (var grid : grids.values().stream().limit(PROBLEMS).toList()) {
      Subsample.of(List.copyOf(grid.values()), quota).forEach(this::show);
    }
    for (String key : stored) {
      Trial trial = plan.trials().get(key);
      TrialResult result = finished.get(key);
      if (trial != null && result != null && !shown.contains(key)) {
        rank(trial.point(), result);
      }
    }
  }

  /** The keys whose pictures the tables' settings lack. It removes those of other settings. */
  List<String> lacking(Run run) throws IOException {
    Map<String, Solver> first = new HashMap<>();
    Set<String> varied = new HashSet<>();
    for (Entry entry : run.entries()) {
      Solver solver = entry.point().solver();
      if (!first.computeIfAbsent(solver.label(), absent -> solver).equals(solver)) {
        varied.add(solver.label());
      }
    }
    if (varied.isEmpty()) {
      return List.of();
    }
    List<MethodResult> methods = Findings.of(run, Reducer.LOCAL).ranking().all();
    List<Entry> pictured = run.entries().stream().filter(run::hasSamples).toList();
    Set<String> current =
        methods.stream()
            .flatMap(method -> method.trials(pictured))
            .map(entry -> entry.point().key())
            .collect(Collectors.toSet());
    for (Entry entry : pictured) {
      if (!current.contains(entry.point().key())) {
        examples.add(entry.point().problem());
        writer.removeSamples(entry.point().key());
      }
    }
    Map<String, Problem> byScene = new LinkedHashMap<>();
    examples.forEach(problem -> byScene.putIfAbsent(problem.scene(), problem));
    List<Problem> problems = byScene.values().stream().limit(PROBLEMS_REPEATED).toList();
    List<Entry> onExamples =
        run.entries().stream().filter(entry -> problems.contains(entry.point().problem())).toList();
    List<String> keys =
        methods.stream()
            .limit(METHODS_REPEATED)
            .filter(method -> varied.contains(method.solver().label()))
            .flatMap(
                method ->
                    Stream.concat(method.trials(onExamples), WorstTrial.of(method, run).stream()))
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

  void offer(GridPoint point, TrialResult result, byte[] sampleImages) throws IOException {
    if (shown.contains(point.key())) {
      writer.putSamples(point.key(), sampleImages);
    } else if (WorstTrial.score(result) < threshold(point.solver().label())) {
      writer.putSamples(point.key(), sampleImages);
      rank(point, result);
    }
  }

  private void show(List<GridPoint> ofProblem) {
    examples.add(ofProblem.get(0).problem());
    ofProblem.stream()
        .collect(groupingBy(point -> point.solver().label()))
        .values()
        .forEach(settings -> shown.add(settings.get(settings.size() / 2).key()));
  }

  private void rank(GridPoint point, TrialResult result) throws IOException {
    List<Kept> kept = worst.computeIfAbsent(point.solver().label(), absent -> new ArrayList<>());
    kept.add(new Kept(point.key(), WorstTrial.score(result)));
    kept.sort(Comparator.comparingDouble(Kept::score).thenComparing(Kept::key));
    if (kept.size() > WORST) {
      writer.removeSamples(kept.remove(WORST).key);
    }
  }
}
