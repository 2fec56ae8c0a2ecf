package org.bdrcs.spark.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Tally;

/**
 * The cross-validation of one method's settings, on one group of cases.
 *
 * @param group what tells the cases from the method's other groups; empty if there are none
 * @param parameters those in which the settings differ
 * @param folds none if there is only one scene
 * @param heldOut the mean when each case gets the setting that its fold chose without it
 * @param candidates every setting: the finalists from best to worst, then those that were dropped
 * @param cheapest the best, unless a finalist within one paired standard error is clearly faster
 * @param effects of the parameters, the largest first
 * @param edges the parameters whose best value may lie beyond those that were tried
 * @param provisional whether points that could change a choice are missing
 */
public record Tuning(
    String name,
    String group,
    List<Case> cases,
    Metric metric,
    List<String> parameters,
    List<Fold> folds,
    Estimate heldOut,
    Baseline baseline,
    List<Candidate> candidates,
    Candidate cheapest,
    Surface surface,
    List<Effect> effects,
    List<String> edges,
    boolean provisional) {
  /**
   * One fold.
   *
   * @param name the held-out scene's, or a number if there are several
   * @param choice the setting with the best mean on the other scenes
   */
  public record Fold(
      String name, List<String> scenes, Setting choice, double trainScore, double testScore) {}

  /**
   * One setting, judged on all the scenes that it ran on.
   *
   * @param gap its paired difference from the best setting
   * @param finalist whether it reached the last rung, as all do without halving
   */
  public record Candidate(
      Setting setting, Estimate score, Estimate gap, Tally total, boolean finalist) {}

  /**
   * The setting that has the default of each tuned parameter. Its estimates have no cases if the
   * run lacks it.
   *
   * @param values those defaults as text; empty if the method declares none
   * @param gain by how much the held-out score is better, paired by case
   */
  public record Baseline(Map<String, String> values, Estimate score, Estimate gain) {}

  /** Its name and its group. */
  public String title() {
    return group.isEmpty() ? name : name + ", " + group;
  }

  /** The setting with the best mean on all scenes. That mean is optimistic. */
  public Candidate best() {
    return candidates.get(0);
  }

  /** What was decided about a setting, in a word or two. */
  public String decision(Candidate candidate) {
    List<String> words = new ArrayList<>();
    if (candidate.equals(best()) && candidate.score().cases() > 0) {
      words.add("best");
    }
    if (candidate.equals(cheapest) && candidate.score().images() > 1) {
      words.add("cheapest");
    }
    return candidate.finalist() ? String.join(" and ", words) : "dropped";
  }
}
