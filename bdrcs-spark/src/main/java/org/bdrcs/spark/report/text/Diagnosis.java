package org.bdrcs.spark.report.text;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.point.Inspection;
import org.bdrcs.spark.point.PointResult;
import org.jspecify.annotations.Nullable;

/** What a close look at one point shows, in sentences. Each follows from figures on its page. */
public final class Diagnosis {
  /** A kernel that loses more decibels than this against the true one counts as wrong. */
  private static final double CLEAR_LOSS = 1;

  private Diagnosis() {}

  public static List<String> of(Inspection seen) {
    PointResult result = seen.result();
    if (!result.ok()) {
      return List.of("The point ends as " + result.status().word() + ": " + result.message());
    }
    List<String> sentences = new ArrayList<>();
    double gain = result.score(Metric.ISNR_ALIGNED).orElse(Double.NaN);
    if (!Double.isNaN(gain)) {
      sentences.add("The result has an aligned ISNR of " + decibels(gain) + ".");
    }
    Verdict verdict = result.verdict();
    if (verdict != null && (verdict != Verdict.RESTORED || !seen.reasons().isEmpty())) {
      sentences.add(
          "The method says: " + verdict.description() + ". " + String.join(" ", seen.reasons()));
    }
    List<Inspection.Candidate> kernels = seen.kernels();
    Inspection.Candidate truth = kernels.get(kernels.size() - 1);
    if (kernels.size() > 2 && truth.name().equals(Inspection.TRUTH) && !Double.isNaN(gain)) {
      Inspection.Candidate found = kernels.get(kernels.size() - 2);
      sentences.add(
          "Under the common last step, the %s kernel gives %s and the true one %s. Their similarity is %s."
              .formatted(
                  found.name(),
                  decibels(found.isnr()),
                  decibels(truth.isnr()),
                  Words.rounded(found.similarity(), 2)));
      if (seen.point().setting().blind()) {
        sentences.addAll(blame(kernels.get(1), found, truth, gain, verdict));
      }
    }
    return sentences;
  }

  private static List<String> blame(
      Inspection.Candidate first,
      Inspection.Candidate last,
      Inspection.Candidate truth,
      double gain,
      @Nullable Verdict verdict) {
    List<String> sentences = new ArrayList<>();
    if (truth.isnr() - Math.max(first.isnr(), last.isnr()) > CLEAR_LOSS) {
      sentences.add(
          first.objective() < truth.objective()
              ? "The kernel is at fault. Our blind objective rates the estimated one above the true one, so the image itself misleads: a better search of that objective would not help."
              : "The kernel is at fault. Our blind objective rates the true one above the estimated one, so the image holds the evidence, and the search did not reach it.");
    }
    if (first.isnr() - last.isnr() > CLEAR_LOSS) {
      sentences.add(
          "The refinement made the kernel worse: before it, that gave "
              + decibels(first.isnr())
              + ".");
    }
    if (last.isnr() - gain > CLEAR_LOSS) {
      sentences.add(
          verdict != null && verdict.leavesImageUnchanged()
              ? "The verdict is at fault: the kernel that it declined would have helped."
              : "The method's own last step gets less from its kernel than the common one does.");
    }
    return sentences;
  }

  private static String decibels(double value) {
    return Words.amount(value, Metric.ISNR_ALIGNED);
  }
}
