package org.bdrcs.spark.report.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.tuning.Effect;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Tuning;

/**
 * One cross-validation in words: the choice, what to expect of it, what matters, and any warning.
 */
public record TuningNotes(Tuning tuning) {
  public static final String PARTIAL = "PARTIAL: points are missing, so these choices may change.";

  public List<String> sentences() {
    Tuning.Candidate best = tuning.best();
    if (best.score().cases() == 0) {
      return List.of("No setting of " + tuning.title() + " has a score.");
    }
    List<String> sentences = new ArrayList<>();
    if (tuning.provisional()) {
      sentences.add(PARTIAL);
    }
    sentences.add("Best mean: " + describe(best));
    int protocols = CaseAxis.split(tuning.cases(), CaseAxis.PROTOCOL).size();
    if (protocols > 1) {
      sentences.add(
          "One setting was chosen for all "
              + protocols
              + " protocols, so it may be poor under some.");
    }
    if (!tuning.folds().isEmpty()) {
      sentences.add("Cheapest within one paired standard error: " + describe(tuning.cheapest()));
      sentences.add(
          "Held-out %s, which is what to expect on new scenes: %s over %s."
              .formatted(
                  Words.name(tuning.metric()),
                  Words.amount(tuning.heldOut(), tuning.metric()),
                  Words.count(tuning.heldOut().cases(), "case")));
      Words.tooFewScenes(tuning.heldOut()).ifPresent(sentences::add);
    }
    if (!tuning.baseline().values().isEmpty()) {
      sentences.add(gain());
    }
    sentences.addAll(effects());
    for (String parameter : tuning.edges()) {
      sentences.add(
          "Warning: the best %s, %s, is at the edge of the grid. Try values beyond it."
              .formatted(parameter, Hyperparameters.text(best.setting(), parameter)));
    }
    return sentences;
  }

  private String gain() {
    Tuning.Baseline baseline = tuning.baseline();
    String values =
        baseline.values().entrySet().stream()
            .map(each -> each.getKey() + "=" + each.getValue())
            .collect(joining(", "));
    Estimate gain = baseline.gain();
    if (gain.cases() == 0) {
      return ("The default (%s) has no score here. To see what tuning gains over it, add %s to the"
              + " methods again without these parameters.")
          .formatted(values, tuning.best().setting().method());
    }
    String doubt =
        gain.hasEnoughScenes() && gain.mean() != 0 && !gain.differsFromZero()
            ? ", which could be chance"
            : "";
    return "Over the default (%s), which scores %s, tuning gains %s %s%s."
        .formatted(
            values,
            Words.amount(baseline.score().mean(), tuning.metric()),
            Words.amount(gain, tuning.metric()),
            tuning.folds().isEmpty() ? "in hindsight" : "on held-out scenes",
            doubt);
  }

  private List<String> effects() {
    List<String> sentences = new ArrayList<>();
    tuning.effects().stream()
        .filter(each -> each.finding() == Effect.Finding.MATTERS)
        .findFirst()
        .ifPresent(
            first ->
                sentences.add(
                    "From its worst value to its best, %s moves the score by %s%s."
                        .formatted(
                            first.parameter(),
                            Words.amount(first.range(), tuning.metric()),
                            tuning.effects().size() > 1
                                ? " on average, and it explains the most"
                                : "")));
    for (Effect.Finding finding : List.of(Effect.Finding.NONE, Effect.Finding.UNCLEAR)) {
      List<String> names =
          tuning.effects().stream()
              .filter(each -> each.finding() == finding)
              .map(Effect::parameter)
              .toList();
      if (!names.isEmpty()) {
        sentences.add(
            (names.size() == 1
                    ? "The parameter %s has no %s here."
                    : "The parameters %s have no %s here.")
                .formatted(
                    Words.list(names), finding == Effect.Finding.NONE ? "effect" : "clear effect"));
      }
    }
    return sentences;
  }

  private String describe(Tuning.Candidate candidate) {
    Cell seconds = Words.seconds(candidate.total().seconds());
    return Hyperparameters.describe(candidate.setting(), tuning.parameters())
        + " ("
        + Words.amount(candidate.score().mean(), tuning.metric())
        + (seconds.isNumber() ? ", " + seconds.text() + " s)." : ").");
  }
}
