package org.bdrcs.spark.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bdrcs.spark.reduce.Planted.blind;
import static org.bdrcs.spark.reduce.Planted.ok;
import static org.bdrcs.spark.reduce.Planted.sized;
import static org.bdrcs.spark.reduce.Planted.testCase;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the first lines of a report claim. */
class HeadlineTest {
  private static final Case X = testCase("x");
  private static final Case Y = testCase("y");
  private static final Case Z = testCase("z");

  @TempDir Path folder;

  @Test
  void theWinnerIsSetAgainstOtherMethodsAndNotItsOwnVariants() throws IOException {
    List<Entry> variants =
        List.of(
            ok(X, sized("a", "31x31"), 9),
            ok(Y, sized("a", "31x31"), 7),
            ok(Z, sized("a", "31x31"), 8),
            ok(X, sized("a", "auto"), 8),
            ok(Z, sized("a", "auto"), 7),
            ok(Y, sized("a", "auto"), 7.5));
    assertThat(opening(variants))
        .contains(
            "a has a mean ISNR of 8.00 dB.",
            "Of its 2 variants, this is a (kernel size 31x31), the best in hindsight")
        .doesNotContain("wins", "leads", "ahead");
    assertThat(
            opening(
                Stream.concat(
                        variants.stream(),
                        Stream.of(ok(X, blind("b"), 4), ok(Y, blind("b"), 2), ok(Z, blind("b"), 3)))
                    .toList()))
        .contains("a wins by 5.00 dB. Its mean ISNR is 8.00", "ahead of b in 3 cases");
  }

  @Test
  void noFigureIsRepeated() throws IOException {
    assertThat(opening(List.of(ok(X, blind("a"), 3), ok(Y, blind("a"), 4), ok(Z, blind("a"), 3.5))))
        .containsOnlyOnce("3.50")
        // Student's t at two degrees of freedom is 4.303, and the standard error 0.5 / √3.
        .contains("3 cases from 3 scenes, with a 95% interval of ± 1.24 dB");
    assertThat(opening(List.of(ok(X, blind("a"), 3), ok(X, blind("b"), 1))))
        .containsOnlyOnce("3.00")
        .containsOnlyOnce("2.00");
  }

  @Test
  void twoScenesAreTooFewForAnIntervalOrAWinner() throws IOException {
    assertThat(
            opening(
                List.of(
                    ok(X, blind("a"), 13), ok(Y, blind("a"), 20),
                    ok(X, blind("b"), 3), ok(Y, blind("b"), 10.1))))
        .contains("a leads by 9.95 dB", "Two scenes are too few");
    assertThat(folder.resolve("report.html")).content().doesNotContain("±", "Bars are");
  }

  @Test
  void identityIsTheInputAndNoRival() throws IOException {
    assertThat(opening(List.of(ok(X, blind("a"), 3), ok(X, blind("identity"), 0))))
        .contains("a has a mean ISNR of 3.00 dB.")
        .doesNotContain("identity");
  }

  @Test
  void aWinnerThatIsWorseThanItsInputIsCalledSo() throws IOException {
    assertThat(opening(List.of(ok(X, blind("a"), -1), ok(X, blind("b"), -2))))
        .contains("input scores better");
    assertThat(opening(List.of(ok(X, blind("a"), 1), ok(X, blind("b"), -2))))
        .doesNotContain("input scores better");
  }

  @Test
  void eachProtocolHasItsOwnWinnerRankingAndCharts() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Case each : List.of(X, Y, Z)) {
      Case open = under(each, Boundary.OPEN, Protocol.DEFAULT);
      entries.addAll(
          List.of(
              ok(each, blind("a"), 20),
              ok(each, blind("b"), 10),
              ok(open, blind("a"), 2),
              ok(open, blind("b"), 3)));
    }
    assertThat(opening(entries))
        .containsSubsequence(
            "a and b each lead under 1 of 2 protocols.",
            "Circular border, no added noise: a wins by 10.00 dB.",
            "Open border, no added noise: b wins by 1.00 dB.");
    // The pooled mean of a.
    assertThat(folder.resolve("tables.md")).content().doesNotContain("11.00");
    assertThat(folder.resolve("tables/ranking-open-border-no-added-noise.tex"))
        .content()
        .contains("3.00")
        .doesNotContain("20.00");
    assertThat(folder.resolve("charts/ranking-circular-border-no-added-noise.pdf")).exists();
  }

  @Test
  void setsWithOtherScoresAreApartButLaisKernelsAreNot() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Protocol protocol :
        List.of(Protocol.KOHLER, Protocol.lai(Size.square(31)), Protocol.lai(Size.square(75)))) {
      Case each = under(X, Boundary.OPEN, protocol);
      entries.addAll(List.of(ok(each, blind("a"), 2), ok(each, blind("b"), 1)));
    }
    assertThat(opening(entries))
        .contains("a leads under 2 of 2 protocols.", "over 1 case", "over 2 cases");
  }

  @Test
  void aStudysNoteStandsAtTheTop() throws IOException {
    assertThat(opening(List.of(ok(X, blind("a"), 1)), "In-sample.")).contains("In-sample.");
  }

  private static Case under(Case each, Boundary boundary, Protocol protocol) {
    return new Case(
        each.image(),
        each.scene(),
        each.imageHash(),
        each.prepare(),
        each.blur(),
        each.noise(),
        boundary,
        each.bits(),
        each.seed(),
        each.repetition(),
        null,
        null,
        protocol,
        null,
        null,
        null,
        null);
  }

  private String opening(List<Entry> entries) throws IOException {
    return opening(entries, null);
  }

  /** The report's text before its first table. */
  private String opening(List<Entry> entries, String note) throws IOException {
    RunInfo info =
        Planted.info("planted", null, new Reporting(null, List.of(), false, note, List.of()));
    Report.write(new Run(List.of(info), entries, Map.of()), RunFolder.of(folder), Reducer.LOCAL);
    return Files.readString(folder.resolve("tables.md")).split("\n## ", 2)[0];
  }
}
