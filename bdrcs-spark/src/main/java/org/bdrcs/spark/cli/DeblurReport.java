package org.bdrcs.spark.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.bdrcs.Deblurred;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.image.Picture;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.report.page.Gallery;
import org.jspecify.annotations.Nullable;

/** What {@code deblur} tells of each file: a line of text or of JSON, and a part of the page. */
final class DeblurReport {
  private final PrintWriter out;
  private final boolean json;
  private final @Nullable Path page;
  private final Gallery gallery = new Gallery();

  DeblurReport(PrintWriter out, boolean json, @Nullable Path page) {
    this.out = out;
    this.json = json;
    this.page = page;
  }

  /** Shows a photograph on the page, if there is one. */
  void show(Path input, Picture before, Deblurred result) {
    if (page != null) {
      StringBuilder facts = new StringBuilder(measurements(result));
      facts.append(
          String.format(
              Locale.ROOT, ", gamma %.1f, roll %.1f°", result.gamma(), result.rollDegrees()));
      result
          .confidence()
          .ifPresent(
              chance -> facts.append(String.format(Locale.ROOT, ", confidence %.2f", chance)));
      gallery.add(input.toString(), facts.toString(), before, result);
    }
  }

  void written(Path input, Path output, Deblurred result) {
    String verdict = result.verdict().name().toLowerCase(Locale.ROOT);
    if (!json) {
      out.println(
          Failures.oneLine(input.toString())
              + ": "
              + measurements(result)
              + ", "
              + verdict.replace('_', ' '));
      return;
    }
    KernelMoments moments = KernelMoments.of(result.kernel());
    ObjectNode line = line(input, verdict);
    result.confidence().ifPresent(chance -> line.put("confidence", rounded(chance)));
    out.println(
        line.put("output", output.toString())
            .put("kernel_rows", result.kernel().size().rows())
            .put("kernel_cols", result.kernel().size().cols())
            .put("length", rounded(moments.length()))
            .put("angle", rounded(moments.degrees()))
            .put("noise", rounded(result.noise()))
            .put("gamma", result.gamma())
            .put("roll", rounded(result.rollDegrees())));
  }

  void failed(Path input, String reason) {
    gallery.addFailure(input.toString(), reason);
    if (json) {
      out.println(line(input, "failed").put("error", reason));
    }
  }

  void writePage() {
    if (page != null) {
      AtomicFiles.write(page, gallery.html());
    }
  }

  private static ObjectNode line(Path input, String verdict) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("file", input.toString())
        .put("verdict", verdict)
        .putNull("confidence");
  }

  private static String measurements(Deblurred result) {
    KernelMoments moments = KernelMoments.of(result.kernel());
    return String.format(
        Locale.ROOT,
        "kernel %s, length %.1f, angle %d, noise %.4f",
        result.kernel().size(),
        moments.length(),
        Math.round(moments.degrees()) % 180,
        result.noise());
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
