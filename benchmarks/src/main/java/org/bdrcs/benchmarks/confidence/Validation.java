package org.bdrcs.benchmarks.confidence;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.confidence.Features;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.method.Verdict;

/** A model's coefficients, and how it does on the held-out scenes, as Markdown tables. */
final class Validation {
  private record Judged(Outcome outcome, Assessment assessment) {
    /** What the user gets. */
    double gain() {
      return assessment.verdict().leavesImageUnchanged() ? 0 : outcome.gain();
    }

    double confidence() {
      return assessment.confidence().orElseThrow();
    }
  }

  private static final String HEADING =
      """
      # The confidence of bdrcs-plus

      Simulated photographs of CBSD68's scenes. The features were chosen and the coefficients fitted
      on the even scenes. The tables below are of the odd ones, which the fit did not see.
      """;

  private static final int BINS = 5;

  private Validation() {}

  static String of(GainModel model, List<Outcome> heldOut) {
    List<Judged> all =
        heldOut.stream()
            .map(outcome -> new Judged(outcome, model.assess(outcome.featureArray())))
            .toList();
    return String.join(
        "\n", HEADING, coefficients(model), shots(all), verdicts(all), calibration(all));
  }

  private static String coefficients(GainModel model) {
    StringBuilder table =
        table("The model, fitted on the even scenes", "Feature", "Blurred", "Share", "Gain");
    for (int i = 0; i < Features.NAMES.size(); i++) {
      table.append(
          row(
              "%s | %.3f | %.3f | %.3f",
              Features.NAMES.get(i),
              model.blurred().get(i),
              model.share().get(i),
              model.gain().get(i)));
    }
    return table + row("the error's deviation | | | %.3f", model.error());
  }

  private static String shots(List<Judged> all) {
    StringBuilder table =
        table(
            "The odd scenes, by kind of photograph",
            "Kind",
            "Cases",
            "Called sharp",
            "Untrusted",
            "Mean gain, dB",
            "Lose over 1 dB",
            "Lose over 3 dB");
    for (Shot shot : Shot.values()) {
      List<Judged> some = where(all, judged -> judged.outcome().shot() == shot);
      table.append(
          row(
              "%s | %d | %d | %d | %.2f | %d | %d",
              shot.label(),
              some.size(),
              with(some, Verdict.ALREADY_SHARP).size(),
              with(some, Verdict.UNTRUSTED).size(),
              mean(some, Judged::gain),
              losses(some, 1),
              losses(some, 3)));
    }
    return table.toString();
  }

  private static String verdicts(List<Judged> all) {
    StringBuilder table =
        table(
            "The odd scenes, by verdict",
            "Verdict",
            "Cases",
            "Truly sharp",
            "Mean gain if applied, dB",
            "Lose over 1 dB",
            "Lose over 3 dB");
    for (Verdict verdict : Verdict.values()) {
      List<Judged> some = with(all, verdict);
      table.append(
          row(
              "%s | %d | %d | %.2f | %d | %d",
              verdict.name().toLowerCase(Locale.ROOT).replace('_', ' '),
              some.size(),
              where(some, judged -> !judged.outcome().shot().isBlurred()).size(),
              mean(some, judged -> judged.outcome().gain()),
              losses(some, 1),
              losses(some, 3)));
    }
    return table.toString();
  }

  private static String calibration(List<Judged> all) {
    StringBuilder table =
        table(
            "The odd scenes, by confidence",
            "Confidence",
            "Cases",
            "Mean confidence",
            "Share that gains 1 dB");
    for (int bin = 0; bin < BINS; bin++) {
      int at = bin;
      List<Judged> some =
          where(all, judged -> Math.min(BINS - 1, (int) (judged.confidence() * BINS)) == at);
      table.append(
          row(
              "%.1f to %.1f | %d | %.2f | %.2f",
              (double) bin / BINS,
              (bin + 1.0) / BINS,
              some.size(),
              mean(some, Judged::confidence),
              mean(some, judged -> judged.outcome().gain() >= GainModel.HELPFUL ? 1 : 0)));
    }
    return table.toString();
  }

  private static int losses(List<Judged> some, double decibels) {
    return where(some, judged -> judged.gain() < -decibels).size();
  }

  private static List<Judged> with(List<Judged> all, Verdict verdict) {
    return where(all, judged -> judged.assessment().verdict() == verdict);
  }

  private static List<Judged> where(List<Judged> all, Predicate<Judged> test) {
    return all.stream().filter(test).toList();
  }

  private static double mean(List<Judged> some, ToDoubleFunction<Judged> value) {
    return some.stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  private static StringBuilder table(String title, String... columns) {
    return new StringBuilder("## " + title + "\n\n" + row("%s", String.join(" | ", columns)))
        .append("|---")
        .append("|--:".repeat(columns.length - 1))
        .append("|\n");
  }

  private static String row(String format, Object... cells) {
    return "| " + String.format(Locale.ROOT, format, cells).replace("NaN", "") + " |\n";
  }
}
