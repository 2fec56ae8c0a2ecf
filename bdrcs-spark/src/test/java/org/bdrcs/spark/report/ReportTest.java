package org.bdrcs.spark.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bdrcs.spark.reduce.Planted.blind;
import static org.bdrcs.spark.reduce.Planted.ok;
import static org.bdrcs.spark.reduce.Planted.sized;
import static org.bdrcs.spark.reduce.Planted.testCase;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a report says of planted scores. */
class ReportTest {
  private static final Case X = testCase("x");
  private static final Case Y = testCase("y");

  @TempDir Path folder;

  @Test
  void theBestBlindValueIsBoldAndTheReferenceIsNot() throws IOException {
    String tables =
        report(
            ok(X, blind("a"), 3),
            ok(X, sized("b", "tight"), 4),
            ok(X, Planted.nonBlind("tv"), 9),
            ok(Y, blind("a"), 6),
            ok(Y, sized("b", "tight"), 1),
            ok(Y, Planted.nonBlind("tv"), 9));
    assertThat(tables)
        .contains("| x | 19.00 | 9.00 | 13.00 | 3.00 | **14.00** | **4.00** |")
        .contains("| **Mean of 2 cases** | 19.00 | 9.00 | **14.50** | **4.50** | 12.50 | 2.50 |")
        .contains("a leads by 2.00 dB, but that could be chance", "kernel's size was given to b.")
        .containsOnlyOnce("points done")
        .contains("6 / 6 points done")
        .doesNotContain("without a score")
        .doesNotContain("PARTIAL");
    assertThat(Files.readString(folder.resolve("tables.tex")))
        .contains("13.00 & 3.00 & \\textbf{14.00} & \\textbf{4.00} \\\\");
  }

  @Test
  void failuresAndGapsAreShownAsSuch() throws IOException {
    String tables =
        report(
            ok(X, blind("a"), 9),
            ok(X, blind("b"), 2),
            ok(X, blind("c"), 1),
            Planted.failed(Y, blind("a"), Status.TIMEOUT, "too slow"),
            Planted.missing(Y, blind("b")),
            ok(Y, blind("c"), 1));
    assertThat(tables)
        .contains("| y | *timeout* | *timeout* | *missing* | *missing* | 11.00 | 1.00 |")
        .contains("| *19.00 (1/2)* | *9.00 (1/2)* | *12.00 (1/2)* | *2.00 (1/2)* | 11.00 | 1.00 |")
        .contains("PARTIAL: 4 / 6 points done, 1 failed, 1 missing.", "So far, a leads")
        .contains("leaves out 1 case of 2", "Points failed for a,", "| too slow |")
        .contains("| Points without a score |")
        .containsPattern("\\| b \\|.*\\| \\*1\\* \\|");
    assertThat(CsvFiles.read(folder.resolve("results.csv")))
        .extracting(row -> row.get("status") + " " + row.get("isnr"))
        .containsExactly("ok 9", "ok 2", "ok 1", "timeout ", "missing ", "ok 1");
  }

  @Test
  void aRunWithNoResultStillHasAReport() throws IOException {
    assertThat(
            report(
                Planted.missing(X, Planted.setting("a", 1, 1)),
                Planted.missing(X, Planted.setting("a", 2, 1))))
        .contains("No method can be ranked", "PARTIAL: 0 / 2 points");
    assertThat(folder.resolve("chosen.yaml")).doesNotExist();
  }

  @Test
  void aBestInHindsightIsCalledSo() throws IOException {
    assertThat(
            report(
                ok(X, Planted.setting("a", 1, 1), 1),
                ok(X, Planted.setting("a", 2, 1), 2),
                ok(X, Planted.setting("a", 3, 1), 3)))
        .contains("best in hindsight", "Warning: the best lambda, 3, is at the edge of the grid");
  }

  @Test
  void rankByOrdersTheRankingAndCrossValidateStillChoosesTheSetting() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Case each : List.of(X, Y, testCase("z"))) {
      entries.add(
          scored(each, Planted.setting("a", 1, 1), Map.of(Metric.ISNR, 9.0, Metric.SSIM, 0.5)));
      entries.add(
          scored(each, Planted.setting("a", 2, 1), Map.of(Metric.ISNR, 8.0, Metric.SSIM, 0.9)));
      entries.add(scored(each, blind("b"), Map.of(Metric.ISNR, 1.0, Metric.SSIM, 0.7)));
    }
    Reporting bySsim = new Reporting(Metric.SSIM, List.of(), false, null, List.of());
    assertThat(report(entries, null, bySsim))
        .contains("a wins by 0.200", "Best mean: lambda=2 (0.900).");
    assertThat(report(entries, Planted.validation(null, null), bySsim))
        .contains("b wins by 0.200", "Best mean: lambda=1 (9.00 dB).");
  }

  @Test
  void theRankingHasPsnrSsimAndTheBlurredInputOnce() throws IOException {
    Entry old =
        scored(X, blind("a"), Map.of(Metric.ISNR, 3.0, Metric.PSNR, 28.0, Metric.SSIM, 0.9));
    assertThat(report(old))
        .contains("| Method | ISNR (dB) | PSNR | SSIM |", "| Blurred input | 0.00 | 25.00 | – |");
    Entry now =
        scored(
            X,
            blind("a"),
            Map.of(Metric.ISNR, 3.0, Metric.PSNR_BLURRED, 24.0, Metric.SSIM_BLURRED, 0.7));
    assertThat(report(now))
        .contains("| Blurred input | 0.00 | 24.00 | 0.700 |", "1 / 1 point done");
    assertThat(report(now, ok(X, blind("identity"), 0)))
        .doesNotContain("| Blurred input")
        .contains("identity is the blurred input");
  }

  @Test
  void alignedSsimHasAsManyDigitsAsSsim() throws IOException {
    Entry entry = scored(X, blind("a"), Map.of(Metric.SSIM_ALIGNED, 0.8765, Metric.SSIM, 0.1234));
    assertThat(
            report(
                List.of(entry),
                null,
                new Reporting(Metric.SSIM_ALIGNED, List.of(), false, null, List.of())))
        .containsPattern("\\| a \\| 0.87\\d \\|.* 0.123 \\|");
  }

  @Test
  void noTimeIsShownForResultsMadeElsewhere() throws IOException {
    assertThat(report(ok(X, blind("here"), 1, 2), ok(X, blind("elsewhere"), 2, Double.NaN)))
        .containsPattern("\\| elsewhere \\|.*\\| – \\|\n")
        .contains("No time is claimed")
        .doesNotContain("NaN");
    assertThat(folder.resolve("charts/quality-by-time.svg"))
        .content()
        .contains(">here<")
        .doesNotContain("elsewhere");
    assertThat(CsvFiles.read(folder.resolve("results.csv")))
        .extracting(row -> row.get("seconds"))
        .containsExactly("2", "");
  }

  @Test
  void aSplitTableHasARowForEachLabelAndShowsFailures() throws IOException {
    List<Entry> entries =
        List.of(
            ok(testCase("x", 15, 0), blind("a"), 1),
            ok(testCase("y", 15, 0), blind("a"), 2),
            ok(testCase("x", 7, 0), blind("a"), 5),
            Planted.failed(testCase("y", 7, 0), blind("a"), Status.FAILED, "planted"));
    assertThat(
            report(
                entries,
                null,
                new Reporting(null, List.of(Reporting.Split.values()), false, null, List.of())))
        .contains("There is no table by kind")
        .containsSubsequence(
            "## By kernel",
            "| Kernel | Blurred input ISNR |",
            "| motion:7,0 |",
            "| *5.00 (1/2)* |",
            "| motion:15,0 | 0.00 | – | – | 1.50 |");
  }

  @Test
  void columnsKeepTheirFixedOrder() throws IOException {
    Report.write(Showcase.run(folder), RunFolder.of(folder), Reducer.LOCAL);
    assertThat(Files.readString(folder.resolve("results.csv")))
        .startsWith(
            "image,blur,length,angle,noise,method,lambda,rank,status,snr_blurred,snr,isnr,"
                + "isnr_aligned,psnr,ssim,kernel_similarity,seconds,");
    assertThat(Files.readString(folder.resolve("cross-validation.csv")))
        .startsWith("method,fold,lambda,rank,train_score,test_score,")
        .contains("\ntuned,coffee,0.1,4,10.65,13.65,isnr,");
  }

  @Test
  void theCheapestChoiceHasAConfigOfItsOwn() throws IOException {
    report(
        ok(X, Planted.setting("a", 1, 4), 0, 4),
        ok(Y, Planted.setting("a", 1, 4), 20, 4),
        ok(X, Planted.setting("a", 1, 1), 0.2, 1),
        ok(Y, Planted.setting("a", 1, 1), 19.6, 1));
    assertThat(folder.resolve("chosen.yaml")).content().contains("rank: 4");
    assertThat(folder.resolve("chosen-cheapest.yaml")).content().contains("rank: 1");
  }

  @Test
  void aNewReportRemovesOnlyItsOwnStaleFiles() throws IOException {
    Report.write(Showcase.run(folder), RunFolder.of(folder), Reducer.LOCAL);
    assertThat(folder.resolve("chosen.yaml")).content().contains("lambda: 0.1", "rank: 4");

    Path mine = Files.writeString(folder.resolve("charts/mine.svg"), "mine");
    Path index = folder.resolve("report.index");
    Files.writeString(index, "../elsewhere/charts/a.svg\nresults.csv\n", StandardOpenOption.APPEND);
    Path edited = Files.writeString(folder.resolve("chosen-cheapest.yaml"), "name: mine");
    report(ok(X, blind("a"), 1));
    assertThat(folder.resolve("chosen.yaml")).doesNotExist();
    assertThat(folder.resolve("charts/cross-validation-1-1.svg")).doesNotExist();
    assertThat(folder.resolve("tables/folds-of-tuned.tex")).doesNotExist();
    assertThat(folder.resolve("pictures")).isEmptyDirectory();
    assertThat(List.of(mine, edited, folder.resolve("results.csv"))).allMatch(Files::exists);
  }

  @Test
  void theChartsOfTheFirstReleaseAreRemovedThoughNoIndexListsThem() throws IOException {
    Path charts = Files.createDirectory(folder.resolve("charts"));
    Path old = Files.writeString(charts.resolve("length-by-angle-2.svg"), "old");
    Path mine = Files.writeString(charts.resolve("mine.svg"), "mine");
    report(ok(X, blind("a"), 1));
    assertThat(old).doesNotExist();
    assertThat(mine).exists();
  }

  @Test
  void thePageOfAHundredThousandPointsIsLight() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (int each = 0; each < 10_000; each++) {
      Case testCase = testCase("image " + each % 50, 3 + each / 50 % 20, 18 * (each / 1000));
      for (int lambda = 1; lambda <= 10; lambda++) {
        entries.add(ok(testCase, Planted.setting("m" + lambda % 2, lambda, 1), each % 7 + lambda));
      }
    }
    assertThat(report(entries.toArray(Entry[]::new))).contains("100,000 / 100,000 points done");
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(1_000_000);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withoutFontsThereIsStillAReport() throws Exception {
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            WriteShowcase.class.getName());
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    assertThat(Programs.run(java, folder)).contains("Java found no fonts");
    assertThat(folder.resolve("report.html")).content().contains("no fonts", "data:image/png");
    assertThat(folder.resolve("pictures/example-camera.png")).isNotEmptyFile();
  }

  /** Writes a report into the working directory. */
  static final class WriteShowcase {
    public static void main(String[] args) throws IOException {
      System.out.print(
          Report.write(Showcase.run(Path.of(".")), RunFolder.of(Path.of(".")), Reducer.LOCAL));
    }
  }

  private static Entry scored(Case testCase, Setting setting, Map<Metric, Double> scores) {
    return Planted.missing(testCase, setting)
        .withResult(new PointResult(Status.OK, scores, Double.NaN, null, null));
  }

  private String report(Entry... entries) throws IOException {
    return report(List.of(entries), null, Reporting.DEFAULT);
  }

  private String report(List<Entry> entries, CrossValidation validation, Reporting reporting)
      throws IOException {
    Report.write(
        new Run(List.of(Planted.info("planted", validation, reporting)), entries, Map.of()),
        RunFolder.of(folder),
        Reducer.LOCAL);
    return Files.readString(folder.resolve("tables.md"));
  }
}
