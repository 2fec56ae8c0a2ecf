package org.bdrcs.spark.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.SampleImages;
import org.bdrcs.spark.ranking.BlurredInput;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.report.text.Caveats;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.jspecify.annotations.Nullable;

/**
 * Lays out the pictures of points.
 *
 * @param metric the score that a caption gives, which is the one that ranks
 */
record SampleLayout(Metric metric) {
  private static final int MOST_FRAMES = 12;

  /** A point with its pictures. */
  record Shown(MethodResult method, Entry entry, SampleImages sampleImages) {}

  /** Points of one case, beside its sharp and its blurred image. */
  Page.Comparison comparison(List<Shown> shown) {
    SampleImages first = shown.get(0).sampleImages();
    Entry entry = shown.get(0).entry();
    Region part = Thumbnails.mostBlurred(first.sharp(), first.blurred());
    Size frame =
        Thumbnails.frame(first.trueKernel(), shown.stream().map(s -> s.sampleImages.kernel()));
    List<Page.Panel> panels = new ArrayList<>();
    if (entry.point().testCase().protocol().hasReference()) {
      panels.add(panel("Sharp", "", first.sharp(), part, null, ""));
    }
    panels.add(
        panel(
            "Blurred",
            score(
                BlurredInput.scores(result(entry)),
                metric.ofInput().isPresent() ? metric : Metric.SNR),
            first.blurred(),
            part,
            Thumbnails.kernel(first.trueKernel(), frame),
            "true kernel"));
    for (Shown each : shown) {
      Setting setting = each.entry().point().setting();
      panels.add(
          panel(
              Caveats.heading(each.method()),
              describe(each.method(), each.entry()),
              each.sampleImages().restored(),
              part,
              setting.blind() ? Thumbnails.kernel(each.sampleImages().kernel(), frame) : null,
              "estimate"));
    }
    return new Page.Comparison(caption(entry), first.sharp().size(), part, panels);
  }

  private static Page.Panel panel(
      String name,
      String detail,
      Plane image,
      Region part,
      Page.@Nullable Image kernel,
      String kind) {
    return new Page.Panel(
        name, detail, new Page.Image(image), new Page.Image(image.crop(part)), kernel, kind);
  }

  static Page.Iterations iterations(Shown shown) {
    List<SampleImages.Round> rounds = Subsample.of(shown.sampleImages().rounds(), MOST_FRAMES);
    Kernel truth = shown.sampleImages().trueKernel();
    Size frame = Thumbnails.frame(truth, rounds.stream().map(SampleImages.Round::kernel));
    List<Page.Frame> frames = new ArrayList<>();
    for (SampleImages.Round round : rounds) {
      String misfit = String.format(Locale.ROOT, "misfit %.2g", round.residual());
      frames.add(
          new Page.Frame(
              "Round " + round.number(),
              List.of(support(round.kernel()), misfit),
              Thumbnails.support(round.kernel(), frame)));
    }
    if (truth != null) {
      frames.add(
          new Page.Frame("Truth", List.of(support(truth)), Thumbnails.support(truth, frame)));
    }
    return new Page.Iterations(shown.method().name() + ": " + caption(shown.entry()), frames);
  }

  private String describe(MethodResult method, Entry entry) {
    List<String> tuned =
        method.tunings().stream().flatMap(each -> each.parameters().stream()).distinct().toList();

    Verdict verdict = result(entry).verdict();
    return Stream.of(
            score(result(entry).scores(), metric),
            Hyperparameters.describe(entry.point().setting(), tuned),
            verdict == null || verdict == Verdict.RESTORED ? "" : verdict.description())
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private static String caption(Entry entry) {
    Case testCase = entry.point().testCase();
    return CaseLabels.brief(testCase) + ", " + CaseLabels.conditions(testCase);
  }

  private static String support(Kernel kernel) {
    return Words.count(Arrays.stream(kernel.taps()).filter(tap -> tap > 0).count(), "tap");
  }

  private static String score(Map<Metric, Double> scores, Metric metric) {
    Double score = scores.get(metric);
    return score == null ? "" : Words.name(metric) + " " + Words.amount(score, metric);
  }

  private static PointResult result(Entry entry) {
    return Objects.requireNonNull(entry.result());
  }
}
