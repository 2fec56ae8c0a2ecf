package org.bdrcs.spark.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.ranking.Comparison;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Estimate;

/** The first method of one protocol's ranking, in words. */
final class Winner {
  private final Findings findings;
  private final Metric metric;
  private final List<Case> cases;
  private final List<MethodResult> ranked;

  /** The first, and the other rows of the same method. */
  private final List<MethodResult> variants;

  private final List<MethodResult> rivals;
  private final Map<MethodResult, Comparison> comparisons;

  Winner(Findings findings) {
    this.findings = findings;
    metric = findings.metric();
    cases = findings.ranking().cases();
    ranked = findings.ranking().ranked();
    comparisons = Comparison.withFirst(findings);
    variants =
        ranked.stream()
            .filter(each -> each.setting().method().equals(ranked.get(0).setting().method()))
            .toList();
    rivals =
        ranked.stream().filter(each -> !variants.contains(each) && !each.isIdentity()).toList();
  }

  boolean exists() {
    return !ranked.isEmpty();
  }

  boolean hasRivals() {
    return !rivals.isEmpty();
  }

  boolean isSure() {
    return close().isEmpty();
  }

  String name() {
    return variants.size() > 1 ? first().setting().method() : first().name();
  }

  String headline() {
    if (!exists()) {
      return "No method can be ranked";
    }
    if (!hasRivals()) {
      return name()
          + " has a mean "
          + Words.name(metric)
          + " of "
          + Words.amount(score().mean(), metric);
    }
    double lead = leadOver(rivals.get(0)).mean();
    if (lead == 0) {
      return name() + " and " + rivals.get(0).name() + " tie";
    }
    String amount = Words.amount(lead, metric);
    return name()
        + (isSure() ? " wins by " + amount : " leads by " + amount + ", but that could be chance");
  }

  /** What the headline does not say. */
  String evidence() {
    if (!exists()) {
      return "None has a finite " + Words.name(metric) + " on a finished case.";
    }
    Estimate score = score();
    String over =
        Words.count(score.cases(), "case") + " from " + Words.count(score.images(), "scene");
    List<String> sentences = new ArrayList<>();
    if (hasRivals()) {
      sentences.add(
          "Its mean %s is %s over %s."
              .formatted(Words.name(metric), Words.amount(score, metric), over));
      sentences.add(lead(rivals.get(0)));
    } else {
      double margin = score.shownMargin();
      sentences.add(
          "That is over "
              + over
              + (Double.isNaN(margin)
                  ? "."
                  : ", with a 95% interval of ± " + Words.amount(margin, metric) + "."));
    }
    Words.tooFewScenes(score).ifPresent(sentences::add);
    if (score.hasEnoughScenes() && hasRivals()) {
      sentences.add(tests());
    }
    if (score.hasEnoughScenes() && !isSure()) {
      sentences.add("These scenes cannot tell it from " + Words.list(close()) + ".");
    }
    if (variants.size() > 1) {
      sentences.add(
          "Of its %s variants, this is %s, the best in hindsight."
              .formatted(Words.number(variants.size()), first().name()));
    }
    findings
        .blurred()
        .filter(input -> !input.equals(first()))
        .flatMap(this::input)
        .ifPresent(sentences::add);
    if (cases.stream().allMatch(Caveats::isIdeal)) {
      sentences.add("These blurs are circular, without noise or rounding; photographs gain less.");
    }
    return String.join(" ", sentences);
  }

  private String lead(MethodResult second) {
    double margin = leadOver(second).shownMargin();
    return "It is ahead of "
        + second.name()
        + " in "
        + Words.count(first().wins(second, cases, metric), "case")
        + (Double.isNaN(margin)
            ? "."
            : ", and the lead's 95% interval is ± " + Words.amount(margin, metric) + ".");
  }

  /** The p-values of the leads that are least sure. */
  private String tests() {
    long family = comparison(rivals.get(0)).family();
    return "%s by the t-test, and %s by the signed-rank test%s."
        .formatted(
            (rivals.size() > 1 ? "The largest p-value against a rival is " : "The p-value is ")
                + largest(Comparison::corrected),
            largest(Comparison::signedRankCorrected),
            family > 1 ? ", both corrected for " + Words.count(family, "comparison") : "");
  }

  private String largest(ToDoubleFunction<Comparison> test) {
    return Words.pValue(rivals.stream().map(this::comparison).mapToDouble(test).max().orElseThrow())
        .text()
        .replace("<", "below");
  }

  private Comparison comparison(MethodResult rival) {
    return Objects.requireNonNull(comparisons.get(rival));
  }

  private Optional<String> input(MethodResult input) {
    if (leadOver(input).mean() < 0) {
      return Optional.of("The blurred input scores better than every ranked method.");
    }
    Estimate score = input.mean(cases, metric);
    // An improvement is zero for the input by definition.
    return score.cases() < cases.size() || score.mean() == 0
        ? Optional.empty()
        : Optional.of("The blurred input has " + Words.amount(score.mean(), metric) + ".");
  }

  private List<String> close() {
    return rivals.stream()
        .filter(each -> !comparison(each).isClear())
        .map(MethodResult::name)
        .toList();
  }

  private Estimate leadOver(MethodResult other) {
    return metric.higherIsBetter()
        ? first().minus(other, cases, metric)
        : other.minus(first(), cases, metric);
  }

  private Estimate score() {
    return first().mean(cases, metric);
  }

  private MethodResult first() {
    return ranked.get(0);
  }
}
