package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.point.Platform;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.bdrcs.spark.testing.ShelfFileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole sweeps, with a count of the work that they do and of where they do it. */
class SharedWorkTest {
  private static final String SCRIPTED = "methods: {name: scripted, millis: 120, offset: 0.01}\n";

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void writeImages() throws IOException {
    out = folder.resolve("out");
    for (String name : List.of("a", "b")) {
      Path file = Plans.colourImage(folder.resolve(name + ".png"), name.hashCode());
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }
  }

  @AfterEach
  void reset() {
    ShelfFileSystem.HIDDEN_FROM_TASKS.set(false);
  }

  private Cli sweep(String keys) throws IOException {
    ScriptedMethod.CALLS.set(0);
    ShelfFileSystem.ACCESSES.clear();
    Path config =
        Files.writeString(
            folder.resolve("c.yaml"), "images: '?.png'\nkernelSize: 9\n" + Plans.BLUR + keys);
    return Cli.run(
            "sweep",
            ShelfFileSystem.uri(config),
            "--out",
            ShelfFileSystem.uri(out),
            "--plugin",
            ScriptedMethod.jar(folder))
        .assertSucceeded();
  }

  private List<PointResult> results() throws IOException {
    return Plans.stored(out).entries().stream().map(Entry::result).toList();
  }

  private static List<String> accesses(String pattern) {
    return ShelfFileSystem.ACCESSES.stream()
        .filter(access -> access.matches(".* " + pattern))
        .toList();
  }

  @Test
  void threeFinishesEstimateOnceAndEachIsChargedForIt() throws IOException {
    sweep(SCRIPTED + "finish: [own, tv, wiener]");

    assertThat(ScriptedMethod.CALLS).hasValue(2);
    assertThat(results()).hasSize(6).allMatch(result -> result.seconds() >= 0.12);

    sweep(SCRIPTED + "finish: [own, {name: tv, lambda: 0.01}]");
    assertThat(ScriptedMethod.CALLS).hasValue(0);
    assertThat(results()).hasSize(4).allMatch(result -> result.seconds() >= 0.12);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void executorsReadAndWriteWhatTheyCanReachAndANewScoreNeedsNoSolve(boolean shared)
      throws IOException {
    ShelfFileSystem.HIDDEN_FROM_TASKS.set(!shared);
    String who = shared ? "task " : "driver ";
    String kept = SCRIPTED + "keepImages: true\nfinish: [own, tv]\n";

    assertThat(sweep(kept + "channels: luma").err().contains("the driver sends them"))
        .isNotEqualTo(shared);

    // Each of the two cases has two results and its blurred image.
    assertThat(accesses("[ab]_motion.*png"))
        .hasSize(6)
        .allMatch(access -> access.startsWith(who + "writes"));
    assertThat(accesses("[ab].png"))
        .filteredOn(access -> access.startsWith("task"))
        .hasSize(shared ? 2 : 0);
    assertThat(accesses("results.jsonl").contains("task reads results.jsonl")).isEqualTo(shared);
    List<PointResult> first = results();

    sweep(kept + "channels: rgb\nkernelScores: true");

    assertThat(ScriptedMethod.CALLS).hasValue(0);
    assertThat(results())
        .map(PointResult::seconds)
        .isEqualTo(first.stream().map(PointResult::seconds).toList());
    assertThat(results()).allMatch(result -> result.scores().containsKey(Metric.ERROR_RATIO));
    assertThat(results().get(0).score(Metric.PSNR)).isNotEqualTo(first.get(0).score(Metric.PSNR));
  }

  @Test
  void tasksThatWaitForOneImageAllAskForItIfItIsOutOfReach() throws IOException {
    ShelfFileSystem.HIDDEN_FROM_TASKS.set(true);

    sweep("methods: [identity, tv, wiener, richardson-lucy]\nnoise: [0, 0.01]");

    assertThat(results()).hasSize(16).allMatch(PointResult::ok);
  }

  @Test
  void sparksReducerAndTheLocalOneGiveTheSameFigures() throws IOException {
    sweep(
        "methods: [identity, {name: identity, label: twin}, {name: tv, lambda: [0.001, 0.01]}]\nnoise: [0, 0.01]\nrepetitions: 3");
    assertThat(accesses("results.jsonl")).contains("task reads results.jsonl");

    Cli.run("report", out, "--out", folder.resolve("again")).assertSucceeded();

    for (String name :
        List.of("results.csv", "summary.csv", "comparisons.csv", "settings.csv", "tables.md")) {
      assertThat(folder.resolve("again").resolve(name)).hasSameBinaryContentAs(out.resolve(name));
    }
  }

  @Test
  void aResumeReadsOnlyTheFilesThatChanged() throws IOException {
    sweep("methods: identity");

    assertThat(sweep("methods: identity").err()).contains("2 already stored");
    assertThat(accesses("[ab].png")).isEmpty();

    Plans.colourImage(folder.resolve("b.png"), 3);
    assertThat(sweep("methods: identity").err()).contains("1 already stored");
    assertThat(accesses("a.png")).isEmpty();
  }

  @Test
  void aFileThatKeepsItsLengthAndDateIsStillSeenToChange() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("c.yaml"), "images: c.pgm\nmethods: identity\n" + Plans.BLUR);
    for (int seed = 1; seed <= 2; seed++) {
      Files.setLastModifiedTime(Plans.image(folder.resolve("c.pgm"), seed), FileTime.fromMillis(0));
      assertThat(Cli.run("sweep", config, "--out", out).assertSucceeded().err())
          .contains("0 already stored");
    }
  }

  @Test
  void resultsFromAnotherPlatformAreRecordedAndSaid() throws IOException {
    sweep("methods: identity");
    Path stored = out.resolve("results.jsonl");
    Files.writeString(
        stored, Files.readString(stored).replace(Platform.current(), "other FFT, Java 99"));

    Cli resumed = sweep("methods: [identity, tv]");

    assertThat(resumed.err()).contains("2 with other FFT, Java 99", "2 with " + Platform.current());
    assertThat(out.resolve("report.html")).content().contains("not all computed alike");
    assertThat(out.resolve("results.csv")).content().contains(",platform", "other FFT");
    assertThat(Plans.stored(out).infos().get(0).fft()).hasSize(2).contains("other");
  }
}
