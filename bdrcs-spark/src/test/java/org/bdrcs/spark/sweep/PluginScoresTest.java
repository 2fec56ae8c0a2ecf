package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.Python;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class PluginScoresTest {
  private static final String SCRIPT =
      """
      import numpy as np
      def shift(image, by):
          open("calls.log", "a").write("x")
          return image + by
      def brightness(result): return result.mean() * SCALE
      def error(result, sharp, power): return np.mean(np.abs(result - sharp) ** power)
      def never(result): return float("nan")
      def broken(result): raise KeyError("weights")
      SCALE = 1
      """;

  @TempDir Path folder;

  @BeforeEach
  void files() throws IOException {
    IntStream.range(0, 3).forEach(seed -> Plans.image(folder.resolve(seed + ".png"), seed));
    Files.writeString(folder.resolve("m.py"), SCRIPT);
    Files.writeString(folder.resolve("s.py"), SCRIPT);
  }

  @Test
  void oneRanksAndTunesAndIsComputedAgainOnlyWhenItChanges() throws IOException {
    String study =
        "images: ['*.png']\n" + Plans.BLUR + "rankBy: dark\ncrossValidate: {parameters: by}\n";
    String dark = score("dark", "brightness", "reference: false");
    String others = score("mse", "error", "power: 2") + score("gap", "never", "reference: false");

    assertThat(sweep(study, dark + others).assertSucceeded().out())
        .contains("A lower dark is better", "Held-out dark");
    assertThat(folder.resolve("out/chosen.yaml"))
        .content()
        .contains("by: -0.1", "python: m.py:shift");
    assertThat(Cli.run("report", folder.resolve("out")).assertSucceeded().out())
        .contains("A lower dark is better");
    Run run = Plans.stored(folder.resolve("out"));
    for (Entry entry : run.entries()) {
      Map<Metric, Double> scores = entry.result().scores();
      Metric mse = run.scores().get(1).metric();
      assertThat(-10 * Math.log10(scores.get(mse)))
          .isCloseTo(scores.get(Metric.PSNR), within(1e-3));
      assertThat(-10 * Math.log10(scores.get(mse.ofInput().orElseThrow())))
          .isCloseTo(scores.get(Metric.PSNR_BLURRED), within(1e-3));
    }
    double before = dark();
    long calls = Files.size(folder.resolve("calls.log"));

    sweep(study, dark + others).assertSucceeded();
    sweep(study, dark).assertSucceeded();
    assertThat(folder.resolve("calls.log")).hasSize(calls);
    assertThat(folder.resolve("out/results.csv"))
        .content()
        .contains(",dark,dark_blurred")
        .doesNotContain("mse");

    Files.writeString(folder.resolve("s.py"), SCRIPT.replace("SCALE = 1", "SCALE = 2"));
    sweep(study, dark).assertSucceeded();
    assertThat(dark()).isCloseTo(2 * before, within(1e-6));

    Cli failed = sweep(study, dark + score("bad", "broken", "reference: false"));
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.err()).contains("the score bad failed", "KeyError");
    assertThat(dark()).isCloseTo(2 * before, within(1e-6));
  }

  @Test
  void photographsWithoutATruthAreRankedByOneThatNeedsNone() throws IOException {
    String scores =
        score("mse", "error", "power: 2") + score("dark", "brightness", "reference: false");
    String tables = sweep("pairs: {blurred: '*.png'}\n", scores).assertSucceeded().out();

    assertThat(tables)
        .contains("no sharp partner", "Blurred input", "dark")
        .doesNotContain("SNR", "SSIM", "mse");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("<strong>Blurred</strong>")
        .doesNotContain("<strong>Sharp</strong>");
  }

  @Test
  void aNameThatAColumnHasIsRefused() throws IOException {
    sweep("pairs: {blurred: '*.png'}\n", score("noise", "brightness", "reference: false"))
        .assertRefused("has a column noise");
  }

  private double dark() throws IOException {
    Run run = Plans.stored(folder.resolve("out"));
    return run.entries().get(0).result().score(run.scores().get(0).metric()).orElseThrow();
  }

  private static String score(String name, String function, String keys) {
    return "  - {name: %s, python: 's.py:%s', better: lower, interpreter: %s, %s}\n"
        .formatted(name, function, Python.with("numpy"), keys);
  }

  private Cli sweep(String study, String scores) throws IOException {
    String method =
        "methods: {name: m, python: 'm.py:shift', by: [-0.1, 0, 0.1], interpreter: "
            + Python.with("numpy")
            + "}\n";
    Path config =
        Files.writeString(folder.resolve("c.yaml"), study + method + "scores:\n" + scores);
    return Cli.run(
        "sweep", config, "--allow-external", "--master=local[1]", "--out", folder.resolve("out"));
  }
}
