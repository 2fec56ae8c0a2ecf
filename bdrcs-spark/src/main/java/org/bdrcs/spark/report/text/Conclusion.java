package org.bdrcs.spark.report.text;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Tally;

/**
 * Which method won, by how much and how surely. The first "wins" only if every paired 95% interval
 * agrees. It is compared with the other methods, and with variants of its own, such as another
 * kernel size, only if the run has no other method but {@code identity}.
 *
 * @param evidence the figures behind the headline
 */
public record Conclusion(String headline, String evidence) {
  public static Conclusion of(Findings findings) {
    Metric metric = findings.metric();
    List<Problem> cases = findings.ranking().cases();
    List<MethodResult> ranked = findings.ranking().ranked();
    if (ranked.isEmpty()) {
      return new Conclusion(
          "No method can be ranked",
          "None has a finite " + Words.name(metric) + " on a finished case.");
    }
    MethodResult first = ranked.get(0);
    List<MethodResult> rest = ranked.subList(1, ranked.size());
    Predicate<MethodResult> isVariant =
        each -> each.solver().method().equals(first.solver().method());
    boolean contested = rest.stream().anyMatch(each -> !isVariant.test(each) && !each.isIdentity());
    List<MethodResult> variants = rest.stream().filter(isVariant.and(each -> contested)).toList();
    List<MethodResult> rivals = rest.stream().filter(each -> !variants.contains(each)).toList();
    Function<MethodResult, Estimate> lead =
        over ->
            metric.higherIsBetter()
                ? first.minus(over, cases, metric)
                : over.minus(first, cases, metric);
    List<String> close =
        rivals.stream()
            .filter(r -> !lead.apply(r).differsFromZero())
            .map(MethodResult::name)
            .toList();

    Estimate score = first.mean(cases, metric);
    String headline =
        " has a mean " + Words.name(metric) + " of " + Words.amount(score.mean(), metric);
    StringBuilder text =
        new StringBuilder(variants.isEmpty() ? "Its" : "As " + first.name() + ", its");
    text.append(" mean " + Words.name(metric) + " is " + Words.amount(score, metric));
    text.append(" over " + Words.count(score.cases(), "case"));
    text.append(" from " + Words.count(score.images(), "image") + ". ");
    if (!rivals.isEmpty()) {
      MethodResult second = rivals.get(0);
      Estimate ahead = lead.apply(second);
      headline = headline(second, ahead.mean(), close.isEmpty(), metric);
      text.append("It is ahead of " + second.name() + " in ");
      text.append(Words.count(first.wins(second, cases, metric), "case"));
      text.append(", and by " + Words.amount(ahead, metric) + " on average. ");
    }
    if (score.images() > 1 && !close.isEmpty()) {
      text.append("These images cannot tell it from " + Words.list(close) + ". ");
    }
    if (!variants.isEmpty()) {
      text.append("That is the best in hindsight of " + (variants.size() + 1) + " variants; ");
      text.append("the next is " + Words.amount(lead.apply(variants.get(0)), metric) + " behind. ");
    }
    text.append(
        score.images() < 2
            ? "One image gives no confidence interval."
            : "Each ± is a 95% confidence interval over images.");
    String name = variants.isEmpty() ? first.name() : first.solver().method();
    return new Conclusion(
        (findings.total().missing() > 0 ? "So far, " : "") + name + headline, text.toString());
  }

  /** How many points are done, failed and missing. */
  public static String progress(Tally total) {
    return String.format(
        Locale.ROOT,
        "%s%,d / %s done, %,d failed, %,d missing.%s",
        total.done() < total.expected() ? "PARTIAL: " : "",
        total.done(),
        Words.count(total.expected(), "point"),
        total.failed(),
        total.missing(),
        total.dropped() == 0
            ? ""
            : " Successive halving dropped " + Words.number(total.dropped()) + " more.");
  }

  private static String headline(MethodResult second, double lead, boolean sure, Metric metric) {
    if (lead == 0) {
      return " and " + second.name() + " tie";
    }
    String amount = Words.amount(lead, metric);
    return sure ? " wins by " + amount : " leads by " + amount + ", but that could be chance";
  }
}
