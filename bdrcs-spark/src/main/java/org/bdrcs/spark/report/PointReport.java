package org.bdrcs.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.spark.point.Inspection;
import org.bdrcs.spark.point.RestoredFiles;
import org.bdrcs.spark.report.chart.ChartFiles;
import org.bdrcs.spark.report.chart.TraceFigures;
import org.bdrcs.spark.report.export.PaperFiles;
import org.bdrcs.spark.report.format.Csv;
import org.bdrcs.spark.report.page.Html;
import org.bdrcs.spark.report.page.PointPage;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;

/** Writes what {@code show} found. */
public final class PointReport {
  public static final String PAGE = "index.html";

  private PointReport() {}

  /**
   * Writes the files into a folder, and returns the findings as sentences.
   *
   * @param inspections of the point, and then of any other methods on its case
   */
  public static List<String> write(
      Entry stored, List<Inspection> inspections, List<String> warnings, RunFolder folder)
      throws IOException {
    Inspection seen = inspections.get(0);
    Optional<RestoredFiles> result = Optional.ofNullable(seen.files());
    writeOrRemove(folder, "result.png", result.map(RestoredFiles::png));
    Optional<Kernel> told =
        Optional.of(seen)
            .filter(each -> !each.point().setting().blind())
            .map(each -> each.instance().toldKernel());
    writeOrRemove(
        folder,
        "kernel.csv",
        result
            .flatMap(RestoredFiles::kernel)
            .or(() -> told)
            .map(kernel -> KernelFiles.toCsv(kernel).getBytes(UTF_8)));
    folder.write("trace.csv", trace(inspections));
    // This needs its own index of files. With a run's index, the run's charts would be removed as
    // stale.
    PaperFiles files = new PaperFiles(folder, "show.index");
    ChartFiles charts = new ChartFiles(files);
    PointPage page =
        PointPage.of(
            stored,
            seen,
            warnings,
            charts.draw(TraceFigures.of(seen)),
            charts.draw(TraceFigures.comparing(inspections)));
    files.finish();
    folder.write(PAGE, Html.of(page));
    return Stream.concat(warnings.stream(), page.findings().stream()).toList();
  }

  /** A file of the point that was shown there before would be taken for this one's. */
  private static void writeOrRemove(RunFolder folder, String name, Optional<byte[]> content)
      throws IOException {
    if (content.isPresent()) {
      folder.write(name, content.get());
    } else if (folder.has("trace.csv")) {
      folder.delete(name);
    }
  }

  private static byte[] trace(List<Inspection> inspections) {
    return Csv.of(
        List.of(
            "method",
            "stage",
            "iteration",
            "seconds",
            "scale",
            "objective",
            "misfit",
            "isnr",
            "kernel_similarity"),
        inspections.stream()
            .flatMap(
                seen ->
                    seen.trace().stream()
                        .map(
                            each ->
                                Stream.concat(
                                        Stream.of(seen.point().setting().label(), each.stage()),
                                        DoubleStream.of(
                                                each.iteration(),
                                                each.seconds(),
                                                each.scale(),
                                                each.objective(),
                                                each.misfit(),
                                                each.isnr(),
                                                each.similarity())
                                            .mapToObj(Csv::number))
                                    .toList())));
  }
}
