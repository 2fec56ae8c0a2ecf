package org.bdrcs.spark.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.tuning.SearchSpace.Block;
import org.bdrcs.spark.tuning.Tuning.Candidate;
import org.bdrcs.spark.tuning.Tuning.Fold;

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

  public CrossValidator(Block block, Summary summary, CrossValidation validation) {
    this.block = block;
    this.summary = summary;
    metric = validation.metric();
    folds = new Folds(block, summary, validation);
    overall = folds.search(folds.all());
    finished = overall.finished();
    for (int fold = 0; fold < folds.count(); fold++) {
      SuccessiveHalving search = folds.search(folds.training(fold));
      finished &= search.finished();
      outcomes.add(outcome(fold, search.winner()));
    }
  }

  /** The setting that was chosen without this case's scene, if there is another scene. */
  public Setting choiceFor(Case each) {
    return outcomes.isEmpty()
        ? block.settings().get(overall.winner().setting())
        : outcomes.get(folds.sceneOf(each) % folds.count()).choice();
  }

  public Tuning tuning(String name, Defaults defaults) {
    List<Candidate> candidates = candidates();
    List<Case> heldOut = outcomes.isEmpty() ? List.of() : block.cases();
    Surface surface = Surface.of(block.settings(), block.cases(), summary, metric);
    List<Effect> effects = Effect.of(surface, metric);
    return new Tuning(
        name,
        block.group(),
        block.cases(),
        metric,
        Hyperparameters.varying(block.settings()),
        outcomes.stream().sorted(Comparator.comparing(Fold::name)).toList(),
        Estimate.of(heldOut, each -> score(choiceFor(each), each)),
        baseline(defaults),
        candidates,
        cheapest(candidates),
        surface,
        effects,
        Edges.of(candidates.get(0).setting(), surface, effects, metric),
        !finished);
  }

  private Tuning.Baseline baseline(Defaults defaults) {
    Optional<Setting> tried =
        defaults
            .among(summary.settings(), block.settings())
            .filter(each -> summary.cases(each).containsAll(block.cases()))
            .min(Comparator.comparing(Setting::label));
    ToDoubleFunction<Case> score =
        each -> tried.map(setting -> score(setting, each)).orElse(Double.NaN);
    return new Tuning.Baseline(
        defaults.values(block.settings()),
        Estimate.of(block.cases(), score),
        Estimate.of(
            block.cases(),
            each ->
                Summary.merit(metric, score(choiceFor(each), each) - score.applyAsDouble(each))));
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
    Setting best = block.settings().get(overall.winner().setting());
    List<Candidate> candidates = new ArrayList<>();
    for (int setting : order) {
      candidates.add(candidate(block.settings().get(setting), best, candidates.size() < finalists));
    }
    return candidates;
  }

  private Candidate candidate(Setting setting, Setting best, boolean finalist) {
    return new Candidate(
        setting,
        Estimate.of(block.cases(), each -> score(setting, each)),
        Estimate.of(block.cases(), each -> score(setting, each) - score(best, each)),
        Tally.total(block.cases().stream().map(each -> summary.get(setting, each)).toList()),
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
          && isClearlyFaster(each.setting(), cheapest)) {
        cheapest = each;
      }
    }
    return cheapest;
  }

  private boolean isClearlyFaster(Setting one, Candidate other) {
    Estimate saving =
        Estimate.of(
            block.cases(),
            each ->
                summary.get(other.setting(), each).seconds() - summary.get(one, each).seconds());
    return saving.differsFromZero() && saving.mean() > LEAST_SAVING * other.total().seconds();
  }

  private double score(Setting setting, Case each) {
    return summary.get(setting, each).score(metric);
  }
}
