package org.bdrcs.spark.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.bdrcs.image.Boundary;
import org.bdrcs.method.Verdict;
import org.bdrcs.metrics.Scoring;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.Ranking;
import org.bdrcs.spark.reduce.Tally;
import org.jspecify.annotations.Nullable;

/** What a reader must know to take a comparison fairly. */
public final class Caveats {
  /** The method that extends the paper's, and must never be taken for it. */
  public static final String EXTENSION = "bdrcs-alt";

  private Caveats() {}

  /**
   * A method's name, marked if it extends the paper's, knew the kernel or had a choice of settings.
   */
  public static String heading(MethodResult method) {
    return method.name()
        + (isExtension(method) ? " (extension)" : "")
        + (method.blind() ? "" : " (non-blind)")
        + (method.tunings().isEmpty() ? "" : "†");
  }

  /** Which methods extend the paper's, and which were told the kernel's size. */
  public static List<String> advantages(List<MethodResult> methods, List<Case> cases) {
    List<String> notes = new ArrayList<>();
    if (methods.stream().anyMatch(Caveats::isExtension)) {
      notes.add(
          EXTENSION
              + " is not the published method. It is our extension of BD-RCS, along the lines that"
              + " its paper proposes as future work.");
    }
    List<String> tight = toldSize(methods, cases, MethodConfig.TIGHT);
    notes.addAll(
        sentence(
            "The true kernel's size was given to ",
            tight,
            ". It gives away the blur's extent, but cuts a lopsided kernel short once that is centred."
                + (tight.contains("bdrcs") ? " The authors of BD-RCS gave it the same." : "")));
    notes.addAll(
        sentence(
            "The size of the centred true kernel was given to ",
            toldSize(methods, cases, MethodConfig.CENTRED),
            ". It gives away the blur's extent."));
    return notes;
  }

  private static List<String> toldSize(List<MethodResult> methods, List<Case> cases, String size) {
    return names(
        methods,
        method ->
            cases.stream()
                .map(method.choices()::get)
                .anyMatch(setting -> setting != null && size.equals(setting.kernelSize())));
  }

  /** Which methods returned their input, which a table shows only as a gain of zero. */
  public static List<String> declined(List<MethodResult> methods, List<Case> cases) {
    List<String> notes = new ArrayList<>();
    for (MethodResult method : methods) {
      Tally total = Tally.total(method.results(cases));
      int sharp = total.count(Verdict.ALREADY_SHARP);
      int untrusted = total.count(Verdict.UNTRUSTED);
      if (sharp + untrusted > 0) {
        List<String> reasons = new ArrayList<>();
        if (untrusted > 0) {
          reasons.add("it trusted no kernel for " + Words.number(untrusted));
        }
        if (sharp > 0) {
          reasons.add("it took " + Words.number(sharp) + " for already sharp");
        }
        notes.add(
            "%s left %s of %s unchanged, with no gain: %s."
                .formatted(
                    method.name(),
                    Words.number(sharp + untrusted),
                    Words.count(total.done(), "image"),
                    Words.list(reasons)));
      }
    }
    return notes;
  }

  /** The meaning of the dagger. */
  public static List<String> tuned(List<MethodResult> methods) {
    List<String> heldOut = names(methods, method -> anyTuning(method, true));
    List<String> hindsight = names(methods, method -> anyTuning(method, false));
    List<String> notes = new ArrayList<>();
    notes.addAll(
        sentence(
            "† Several settings were tried for ",
            heldOut,
            ". Each scene is scored with the setting that did best on the other scenes."));
    notes.addAll(
        sentence(
            "† Several settings were tried on a single scene for ",
            hindsight,
            ". The score is the best in hindsight, so it is optimistic."));
    return notes;
  }

  /** What qualifies the ranking. */
  public static List<String> of(Findings findings) {
    Ranking ranking = findings.ranking();
    List<String> notes = new ArrayList<>();
    int left = findings.cases().size() - ranking.cases().size();
    if (left > 0 && !ranking.ranked().isEmpty()) {
      notes.add(
          "The ranking leaves out %s of %s, on which some ranked method has no finite score."
              .formatted(Words.count(left, "case"), Words.number(findings.cases().size())));
    }
    List<String> failed =
        names(
            ranking.ranked(), method -> Tally.total(method.results(findings.cases())).failed() > 0);
    notes.addAll(
        sentence("Points failed for ", failed, ", and no mean counts a failure against a method."));
    List<String> unranked = names(ranking.unranked(), method -> true);
    notes.addAll(sentence("Too few of the same cases are done to rank ", unranked, "."));
    if (!ranking.ranked().isEmpty() && findings.metric().equals(Metric.ISNR)) {
      // A method may lose by ISNR only because its image is shifted.
      MethodResult aligned =
          Ranking.byMerit(ranking.ranked(), ranking.cases(), Metric.ISNR_ALIGNED).get(0);
      if (!aligned.setting().method().equals(ranking.ranked().get(0).setting().method())) {
        notes.add("By aligned ISNR, which forgives a shift, " + aligned.name() + " is first.");
      }
    }
    findings.cases().stream()
        .map(each -> each.protocol().scoring())
        .filter(Objects::nonNull)
        .distinct()
        .forEach(scoring -> notes.add(convention(scoring)));
    notes.addAll(declined(findings.methods(), findings.cases()));
    notes.addAll(tuned(findings.methods()));
    notes.addAll(advantages(findings.methods(), findings.cases()));
    return notes;
  }

  private static String convention(Scoring scoring) {
    return switch (scoring) {
      case REALBLUR ->
          "The aligned scores follow RealBlur's protocol: on RGB, at the best gain and homography.";
      case GOPRO ->
          "PSNR and SSIM follow GoPro's protocol: on 8-bit RGB, unaligned, with MATLAB's SSIM in three dimensions.";
      case BASICSR_Y ->
          "PSNR and SSIM are on BasicSR's luma: from 8-bit RGB, at studio range, unaligned.";
      case ROTATION -> "The aligned scores forgive a turn of the camera as well as a shift.";
      case NO_REFERENCE ->
          "These images have no sharp partner, so only scores without a reference apply.";
    };
  }

  public static boolean hasTightKernelSize(@Nullable Setting setting) {
    return setting != null && MethodConfig.TIGHT.equals(setting.kernelSize());
  }

  /** Whether a case follows the paper's protocol. */
  public static boolean isIdeal(Case each) {
    return each.boundary() == Boundary.CIRCULAR
        && each.noise() == 0
        && each.bits() == null
        && each.camera() == null
        && each.kernelError() == null
        && !each.isPair();
  }

  private static boolean isExtension(MethodResult method) {
    return method.setting().method().equals(EXTENSION);
  }

  private static boolean anyTuning(MethodResult method, boolean hasFolds) {
    return method.tunings().stream().anyMatch(each -> each.folds().isEmpty() != hasFolds);
  }

  private static List<String> names(List<MethodResult> methods, Predicate<MethodResult> test) {
    return methods.stream().filter(test).map(MethodResult::name).toList();
  }

  private static List<String> sentence(String before, List<String> names, String after) {
    return names.isEmpty() ? List.of() : List.of(before + Words.list(names) + after);
  }
}
