package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
  private static final String STUDY =
      "images: [a.png, b.png]\nboundary: open\nnoise: 0.01\nchannels: rgb\n" + Plans.BLUR;
  private static final String CASE = "a_motion-5-30_open_noise0.01";

  @TempDir Path folder;

  @BeforeEach
  void writeImages() {
    Plans.colourImage(folder.resolve("a.png"), 1);
    Plans.colourImage(folder.resolve("b.png"), 2);
  }

  private Cli export(String yaml, Path out) throws IOException {
    return Cli.run("export", Files.writeString(folder.resolve("c.yaml"), yaml), "--out", out);
  }

  @ParameterizedTest
  @CsvSource({"none, .tif", "8, _8bit.png", "12, _12bit.tif", "16, _16bit.png"})
  void theFilesScoreAsTheSweepDoes(String bits, String ending) throws IOException {
    String yaml = STUDY + "bits: " + bits + "\n";
    export(yaml, folder.resolve("out")).assertSucceeded();
    assertThat(folder.resolve("out/blurred/" + CASE + ending)).exists();
    List<Double> direct = Plans.scores(folder, yaml + "methods: wiener", Metric.PSNR);
    assertThat(
            Plans.scores(
                folder, "pairs: out/pairs.csv\nchannels: rgb\nmethods: wiener", Metric.PSNR))
        .zipSatisfy(
            direct, (score, expected) -> assertThat(score).isCloseTo(expected, within(1e-3)));
    assertThat(
            Plans.scores(folder, yaml + "methods: {name: mine, results: out/blurred}", Metric.ISNR))
        .hasSize(2)
        .allSatisfy(gain -> assertThat(gain).isCloseTo(0, within(1e-4)));
  }

  @Test
  void aFolderOfResultsIsScoredFileByFile() throws IOException {
    String yaml = STUDY + "methods: {name: mine, results: mine}";
    export(yaml, folder.resolve("out")).assertSucceeded();
    assertThatThrownBy(() -> Plans.of(folder, yaml)).hasMessageContaining("mine is no folder");
    Path result = Plans.image(folder.resolve("mine/" + CASE + ".png"), Plane.zeros(new Size(3, 4)));
    assertThat(Plans.run(folder, yaml))
        .extracting(outcome -> outcome.result())
        .allMatch(planned -> planned.status() == Status.FAILED && !planned.timed())
        .satisfiesExactly(
            misshapen -> assertThat(misshapen.message()).contains(CASE + ".png is 3x4"),
            missing ->
                assertThat(missing.message())
                    .endsWith("b" + CASE.substring(1) + ".png is missing"));

    List<String> before = Plans.keys(folder, yaml);
    Files.copy(
        folder.resolve("out/sharp/" + CASE + ".png"), result, StandardCopyOption.REPLACE_EXISTING);
    Files.copy(
        folder.resolve("out/kernels/" + CASE + ".csv"),
        folder.resolve("mine/" + CASE + ".kernel.csv"));
    assertThat(Plans.keys(folder, yaml)).doesNotContain(before.get(0)).contains(before.get(1));
    PointResult perfect = Plans.run(folder, yaml).get(0).result();
    assertThat(perfect.timed()).isFalse();
    assertThat(perfect.scores().get(Metric.PSNR)).isInfinite();
    assertThat(perfect.scores().get(Metric.KERNEL_SIMILARITY)).isCloseTo(1, within(1e-6));
  }

  @Test
  void inputsAreNeverReplaced() throws IOException {
    Plans.image(folder.resolve("sharp/1.png"), 1);
    Plans.image(folder.resolve("blur/1.png"), 2);
    export("pairs: .", folder).assertRefused("would replace the input");
  }
}
