package org.bdrcs.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import org.bdrcs.image.Size;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.SampleImages;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every release must open these folders. A new format adds a folder and a test beside these. */
class Format1Test {
  private static final Path FOLDER = Path.of("src/test/resources/runs/format-1");

  /** The same format, with the fields for colour, cameras, verdicts and kept images. */
  private static final Path LATER = FOLDER.resolveSibling("format-1-1eeeb12");

  @TempDir Path scratch;

  @Test
  void itsPointsAndPicturesAreRead() throws IOException {
    Run run = Plans.stored(FOLDER);
    assertThat(run.entries()).hasSize(32).noneMatch(Entry::missing);
    assertThat(run.entries()).filteredOn(Entry::dropped).hasSize(4);
    assertThat(run.entries()).filteredOn(Entry::failed).hasSize(1);
    assertThat(run.infos().get(0).crossValidate().halving().factor()).isEqualTo(2);

    Entry finished = run.entries().get(30);
    assertThat(finished.point().setting().finish().method()).isEqualTo("tv");
    assertThat(finished.result().scores())
        .containsOnlyKeys(Metric.BUILT_IN.subList(0, Metric.ERROR_RATIO.slot() + 1));
    SampleImages sampleImages = run.sampleImages(finished.point().key()).orElseThrow();
    assertThat(sampleImages.kernel().size()).isEqualTo(Size.square(7));
    assertThat(sampleImages.rounds()).isNotEmpty();
  }

  @Test
  void itsReportIsRebuilt() {
    Cli.run("report", FOLDER, "--out", scratch);
    assertThat(scratch.resolve("cross-validation.csv"))
        .content()
        .contains("wiener,camera,0.01,,2.33845");
    assertThat(scratch.resolve("report.html"))
        .content()
        .contains("A run in format 1", "data:image/png");
  }

  @Test
  void aLaterFolderGivesTheFiguresThatItHad() throws IOException {
    Cli.run("report", LATER, "--out", scratch).assertSucceeded();
    List<String> rows = Files.readAllLines(scratch.resolve("summary.csv"));
    assertThat(Files.readAllLines(LATER.resolve("summary.csv")))
        .hasSize(43)
        .allSatisfy(old -> assertThat(rows).anyMatch(row -> row.startsWith(old + ",")));
    assertThat(scratch.resolve("report.html"))
        .content()
        .contains("A note for the top of the report.", "data:image/png");
  }

  @Test
  void aLaterFoldersCasesStillMeanTheSamePixels() throws IOException {
    Path config = LATER.resolveSibling("format-1-1eeeb12.yaml");
    Cli.run("sweep", config, "--only", "wiener", "--master=local[1]", "--out", scratch)
        .assertSucceeded();
    List<Entry> stored = Plans.stored(LATER).entries();
    assertThat(Plans.stored(scratch).entries())
        .filteredOn(entry -> !entry.missing())
        .hasSize(6)
        .allSatisfy(
            again ->
                assertThat(stored)
                    .anySatisfy(
                        old -> {
                          assertThat(old.point().testCase()).isEqualTo(again.point().testCase());
                          assertThat(old.result().scores().get(Metric.PSNR))
                              .isCloseTo(again.result().scores().get(Metric.PSNR), within(1e-3));
                        }));
  }

  @Test
  void aLaterFoldersChosenConfigCanBeSwept() {
    Cli.run("sweep", LATER.resolve("chosen.yaml"), "--dry-run", "--out", scratch).assertSucceeded();
  }

  @Test
  void aStoredCaseStillMeansTheSamePixels() throws IOException {
    Plan plan = Plans.of(scratch, Files.readString(FOLDER.resolveSibling("format-1.yaml")));
    Entry stored = Plans.stored(FOLDER).entries().get(0);
    Point point = plan.rows().get(0).point();
    assertThat(point.testCase()).isEqualTo(stored.point().testCase());
    var again = Plans.run(scratch, plan, new HashMap<>()).get(0);
    stored
        .result()
        .scores()
        .forEach(
            (metric, score) ->
                assertThat(again.result().scores().get(metric)).isCloseTo(score, within(1e-6)));
  }
}
