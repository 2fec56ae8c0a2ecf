package org.bdrcs.spark.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Parameter;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.tuning.SearchSpace.Block;
import org.bdrcs.spark.tuning.Tuning.Candidate;
import org.bdrcs.spark.tuning.Tuning.Fold;
import org.jspecify.annotations.Nullable;

/** Cross-validates the settings of one block. */
public final class CrossValidator {
  /** Load and warm-up can shift all of a setting's times by this share, which no interval sees. */
  private static final double LEAST_SAVING = 0.1;

  private final Block block;
  private final Summary summary;
  private final Metric metric;
  private final Folds folds;
  private final SuccessiveHalving overall;
  private final List<Fold> outcomes = new ArrayList<>();
  private boolean finished;

  public CrossValidator(
      Block block, Summary summary, Metric metric, @Nullable CrossValidation validation) {
    this.block = block;
    this.summary = summary;
    this.metric = metric;
    folds = new Folds(block, summary, metric, validation);
    overall = folds.search(folds.all());
    finished = overall.finished();
    for (int fold = 0; fold < folds.count(); fold++) {
      SuccessiveHalving search = folds.search(folds.training(fold));
      finished &= search.finished();
      outcomes.add(outcome(fold, search.winner()));
    }
  }

  /** The setting that was chosen without this case's scene, if there is another scene. */
  public Solver choiceFor(Problem each) {
    return outcomes.isEmpty()
        ? block.settings().get(overall.winner().setting())
        : outcomes.get(folds.sceneOf(each) % folds.count()).choice();
  }

  public Tuning tuning(String name) {
    List<Candidate> candidates = candidates();
    List<String> parameters = Hyperparameters.varying(block.settings());
    List<Problem> heldOut = outcomes.isEmpty() ? List.of() : block.cases();
    Solver best = candidates.get(0).solver();
    return new Tuning(
        name,
        metric,
        parameters,
        outcomes.stream().sorted(Comparator.comparing(Fold::name)).toList(),
        Estimate.of(heldOut, each -> score(choiceFor(each), each)),
        candidates,
        cheapest(candidates),
        parameters.stream().filter(parameter -> isAtEdge(best, parameter)).toList(),
        !finished);
  }

  private Fold outcome(int fold, Folds.Result winner) {
    int[] heldOut = folds.heldOut(fold);
    List<String> scenes = Arrays.stream(heldOut).mapToObj(folds.scenes()::get).sorted().toList();
    Folds.Result test = folds.result(winner.setting(), heldOut);
    return new Fold(
        folds.count() == folds.scenes().size() ? scenes.get(0) : String.valueOf(fold + 1),
        scenes,
        block.settings().get(winner.setting()),
        Summary.merit(metric, winner.merit()),
        test.unscored() > 0 ? Double.NaN : Summary.merit(metric, test.merit()));
  }

  private List<Candidate> candidates() {
    Set<Integer> order = new LinkedHashSet<>();
    overall.ranking().forEach(result -> order.add(result.setting()));
    int finalists = order.size();
    folds.rank(folds.settings(), folds.all()).forEach(result -> order.add(result.setting()));
    Solver best = block.settings().get(overall.winner().setting());
    List<Candidate> candidates = new ArrayList<>();
    for (int setting : order) {
      candidates.add(candidate(block.settings().get(setting), best, candidates.size() < finalists));
    }
    return candidates;
  }

  private Candidate candidate(Solver solver, Solver best, boolean finalist) {
    return new Candidate(
        solver,
        Estimate.of(block.cases(), each -> score(solver, each)),
        Estimate.of(block.cases(), each -> score(solver, each) - score(best, each)),
        Tally.total(block.cases().stream().map(each -> summary.get(solver, each)).toList()),
        finalist);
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
          && Summary.merit(metric, gap.mean()) >= -gap.standardError()
          && isClearlyFaster(each.solver(), cheapest)) {
        cheapest = each;
      }
    }
    return cheapest;
  }

  private boolean isClearlyFaster(Solver one, Candidate other) {
    Estimate saving =
        Estimate.of(
            block.cases(),
            each -> summary.get(other.solver(), each).seconds() - summary.get(one, each).seconds());
    return saving.differsFromZero() && saving.mean() > LEAST_SAVING * other.total().seconds();
  }

  private boolean isAtEdge(Solver best, String parameter) {

    DoubleSummaryStatistics tried =
        block.settings().stream()
            .mapToDouble(each -> Hyperparameters.number(each, parameter))
            .filter(Double::isFinite)
            .summaryStatistics();
    double at = Hyperparameters.number(best, parameter);
    boolean whole = Hyperparameters.of(best).get(parameter) instanceof Integer;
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
    return summary.get(solver, each).score(metric);
  }
}
