package org.bdrcs.spark.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Parameter;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.reduce.Lineup.Block;
import org.bdrcs.spark.reduce.Tuning.Candidate;
import org.bdrcs.spark.reduce.Tuning.Fold;
import org.jspecify.annotations.Nullable;

/** Cross-validates the settings of one block. */
final class Tuner {
  /** Load and warm-up can shift all of a setting's times by this share, which no interval sees. */
  private static final double LEAST_SAVING = 0.1;

  private final Block block;
  private final Summary summary;
  private final Metric metric;
  private final Folds folds;
  private final Race overall;
  private final List<Fold> outcomes = new ArrayList<>();
  private boolean finished;

  Tuner(Block block, Summary summary, Metric metric, @Nullable CrossValidation validation) {
    this.block = block;
    this.summary = summary;
    this.metric = metric;
    folds = new Folds(block, summary, metric, validation);
    overall = folds.race(folds.all());
    finished = overall.finished();
    for (int fold = 0; fold < folds.count(); fold++) {
      Race race = folds.race(folds.training(fold));
      finished &= race.finished();
      outcomes.add(outcome(fold, race.winner()));
    }
  }

  /** The setting that was chosen without this case's scene, if there is another scene. */
  Solver choiceFor(Problem each) {
    return outcomes.isEmpty()
        ? block.settings().get(overall.winner().setting())
        : outcomes.get(folds.foldOf(each)).choice();
  }

  Tuning tuning(String name) {
    List<Candidate> candidates = candidates();
    List<String> parameters = Traits.varying(block.settings());
    Estimate.Sample heldOut = new Estimate.Sample();
    if (!outcomes.isEmpty()) {
      block.cases().forEach(each -> heldOut.add(each.scene(), score(choiceFor(each), each)));
    }
    Solver best = candidates.get(0).solver();
    return new Tuning(
        name,
        parameters,
        outcomes.stream().sorted(Comparator.comparing(Fold::name)).toList(),
        heldOut.estimate(),
        candidates,
        cheapest(candidates),
        parameters.stream().filter(parameter -> isAtEdge(best, parameter)).toList(),
        !finished);
  }

  private Fold outcome(int fold, Scoreboard.Result winner) {
    int[] heldOut = folds.heldOut(fold);
    List<String> scenes = Arrays.stream(heldOut).mapToObj(folds.scenes()::get).sorted().toList();
    Scoreboard.Result test = folds.board().result(winner.setting(), heldOut);
    return new Fold(
        folds.count() == folds.scenes().size() ? scenes.get(0) : String.valueOf(fold + 1),
        scenes,
        block.settings().get(winner.setting()),
        Folds.merit(metric, winner.merit()),
        test.unscored() > 0 ? Double.NaN : Folds.merit(metric, test.merit()));
  }

  private List<Candidate> candidates() {
    Set<Integer> order = new LinkedHashSet<>();
    overall.ranking().forEach(result -> order.add(result.setting()));
    int finalists = order.size();
    List<Integer> all = IntStream.range(0, block.settings().size()).boxed().toList();
    folds.board().rank(all, folds.all()).forEach(result -> order.add(result.setting()));
    Solver best = block.settings().get(overall.winner().setting());
    List<Candidate> candidates = new ArrayList<>();
    for (int setting : order) {
      candidates.add(candidate(block.settings().get(setting), best, candidates.size() < finalists));
    }
    return candidates;
  }

  private Candidate candidate(Solver solver, Solver best, boolean finalist) {
    Estimate.Sample scores = new Estimate.Sample();
    Estimate.Sample gaps = new Estimate.Sample();
    for (Problem each : block.cases()) {
      double score = score(solver, each);
      scores.add(each.scene(), score);
      gaps.add(each.scene(), score - score(best, each));
    }
    Tally total = Tally.total(block.cases().stream().map(each -> tally(solver, each)).toList());
    return new Candidate(solver, scores.estimate(), gaps.estimate(), total, finalist);
  }

  /**
   * The one-standard-error rule of Breiman et al. (1984), with time as the cost. The error is that
   * of the paired difference, since the spread between images says nothing about the settings.
   */
  private Candidate cheapest(List<Candidate> candidates) {
    Candidate cheapest = candidates.get(0);
    int cases = cheapest.score().cases();
    for (Candidate each : candidates) {
      Estimate gap = each.gap();
      if (each.finalist()
          && gap.cases() == cases
          && Folds.merit(metric, gap.mean()) >= -gap.standardError()
          && isClearlyFaster(each, cheapest)) {
        cheapest = each;
      }
    }
    return cheapest;
  }

  private boolean isClearlyFaster(Candidate one, Candidate other) {
    Estimate.Sample savings = new Estimate.Sample();
    for (Problem each : block.cases()) {
      savings.add(
          each.scene(),
          tally(other.solver(), each).seconds() - tally(one.solver(), each).seconds());
    }
    Estimate saving = savings.estimate();
    return saving.differsFromZero() && saving.mean() > LEAST_SAVING * other.total().seconds();
  }

  private boolean isAtEdge(Solver best, String parameter) {
    if (!(Traits.of(best).get(parameter) instanceof Number value)) {
      return false;
    }
    DoubleSummaryStatistics tried = new DoubleSummaryStatistics();
    for (Solver solver : block.settings()) {
      if (Traits.of(solver).get(parameter) instanceof Number other) {
        tried.accept(other.doubleValue());
      }
    }
    double at = value.doubleValue();
    boolean whole = value instanceof Integer;
    return (at == tried.getMin() && allows(best, parameter, whole ? at - 1 : Math.nextDown(at)))
        || (at == tried.getMax() && allows(best, parameter, whole ? at + 1 : Math.nextUp(at)));
  }

  /** A grid cannot go on past a limit, such as rank 1. A plug-in's limits are not known here. */
  private static boolean allows(Solver solver, String name, double value) {
    List<Parameter<?>> declared =
        Methods.load().all().stream()
            .filter(method -> method.name().equals(solver.method()))
            .flatMap(method -> method.parameters().stream())
            .filter(parameter -> parameter.name().equals(name))
            .toList();
    try {
      declared.forEach(parameter -> parameter.parse(String.valueOf(value)));
      return true;
    } catch (InvalidInputException outOfRange) {
      return false;
    }
  }

  private double score(Solver solver, Problem each) {
    return tally(solver, each).score(metric);
  }

  private Tally tally(Solver solver, Problem each) {
    Map<Problem, Tally> tallies = summary.of(solver);
    return Objects.requireNonNull(tallies.get(each));
  }
}
