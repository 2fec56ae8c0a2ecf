package org.bdrcs.spark.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.reduce.Contestant;
import org.bdrcs.spark.reduce.Findings;
import org.bdrcs.spark.reduce.Traits;
import org.bdrcs.spark.report.page.Page;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.trial.Exhibit;
import org.bdrcs.spark.trial.TrialResult;
import org.jspecify.annotations.Nullable;

/**
 * Lays out the pictures of trials.
 *
 * @param swept the parameters whose values a caption gives
 */
record Plates(List<String> swept) {
  private static final int MOST_FRAMES = 12;

  /** A trial with its pictures. */
  record Shown(Contestant method, Entry entry, Exhibit exhibit) {}

  /** Trials of one problem, beside its sharp and its blurred image. */
  Page.Plate plate(List<Shown> shown) {
    Exhibit first = shown.get(0).exhibit();
    Entry entry = shown.get(0).entry();
    Region part = Thumbnails.mostBlurred(first.sharp(), first.blurred());
    Size box =
        Thumbnails.box(
            Stream.concat(
                    Stream.of(first.trueKernel()), shown.stream().map(s -> s.exhibit.kernel()))
                .filter(Objects::nonNull)
                .toList());
    List<Page.Panel> panels = new ArrayList<>();
    panels.add(panel("Sharp", "", first.sharp(), part, null, ""));
    panels.add(
        panel(
            "Blurred",
            score(entry, Metric.SNR_BLURRED),
            first.blurred(),
            part,
            kernel(first.trueKernel(), box),
            "true kernel"));
    for (Shown each : shown) {
      Solver solver = each.entry().point().solver();
      panels.add(
          panel(
              Caveats.heading(each.method()),
              describe(each.entry()),
              each.exhibit().restored(),
              part,
              solver.blind() ? kernel(each.exhibit().kernel(), box) : null,
              "estimate"));
    }
    return new Page.Plate(caption(entry), first.sharp().size(), part, panels);
  }

  private static Page.Panel panel(
      String name, String detail, Plane image, Region part, @Nullable String kernel, String kind) {
    return new Page.Panel(
        name, detail, Thumbnails.image(image), Thumbnails.image(image.crop(part)), kernel, kind);
  }

  private static @Nullable String kernel(@Nullable Kernel kernel, Size box) {
    return kernel == null ? null : Thumbnails.kernel(kernel, box);
  }

  static Page.Strip strip(Shown shown) {
    List<Exhibit.Round> rounds = Spread.of(shown.exhibit().rounds(), MOST_FRAMES);
    Kernel truth = shown.exhibit().trueKernel();
    Size box =
        Thumbnails.box(
            Stream.concat(rounds.stream().map(Exhibit.Round::kernel), Stream.ofNullable(truth))
                .toList());
    List<Page.Frame> frames = new ArrayList<>();
    for (Exhibit.Round round : rounds) {
      String misfit = String.format(Locale.ROOT, "misfit %.2g", round.residual());
      frames.add(
          new Page.Frame(
              "Round " + round.number(),
              List.of(support(round.kernel()), misfit),
              Thumbnails.support(round.kernel(), box)));
    }
    if (truth != null) {
      frames.add(new Page.Frame("Truth", List.of(support(truth)), Thumbnails.support(truth, box)));
    }
    return new Page.Strip(shown.method().name() + ": " + caption(shown.entry()), frames);
  }

  private String describe(Entry entry) {
    Problem problem = entry.point().problem();
    boolean captured = Findings.anyCaptured(List.of(problem));
    Verdict verdict = result(entry).verdict();
    return Stream.of(
            score(entry, captured ? Metric.ISNR_ALIGNED : Metric.ISNR),
            Traits.describe(entry.point().solver(), swept),
            verdict == null || verdict == Verdict.RESTORED ? "" : verdict.description())
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private static String caption(Entry entry) {
    Problem problem = entry.point().problem();
    return CaseNames.brief(problem) + ", " + CaseNames.conditions(problem);
  }

  private static String support(Kernel kernel) {
    return Words.count(taps(kernel), "tap");
  }

  static long taps(Kernel kernel) {
    return Arrays.stream(kernel.taps()).filter(tap -> tap > 0).count();
  }

  private static String score(Entry entry, Metric metric) {
    double score = result(entry).score(metric).orElse(Double.NaN);
    String name = Words.name(metric == Metric.SNR_BLURRED ? Metric.SNR : metric);
    return name + " " + Words.score(score, metric) + Words.unit(metric);
  }

  private static TrialResult result(Entry entry) {
    return Objects.requireNonNull(entry.result());
  }
}
