package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bdrcs.spark.testing.Plans.BLUR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.bdrcs.spark.testing.ShelfFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole sweeps, on a Spark inside this JVM. */
class SweepCommandTest {
  private static final String START = "images: '*.png'\nkernelSize: 9\n" + BLUR;

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void writeImages() {
    out = folder.resolve("out ${x}");
    Plans.image(folder.resolve("a.png"), 1);
    Plans.image(folder.resolve("b.png"), 2);
  }

  private Cli sweep(String yaml, Object... options) throws IOException {
    Path config = Files.writeString(folder.resolve("c.yaml"), yaml);
    Stream<Object> common =
        Stream.of("sweep", config, "--out", out, "--plugin", ScriptedMethod.jar(folder));
    return Cli.run(Stream.concat(common, Stream.of(options)).toArray());
  }

  /** Each holds a time in nanoseconds, so an equal line was not computed again. */
  private List<String> records() throws IOException {
    return Files.readAllLines(out.resolve("results.jsonl"));
  }

  private Run run() throws IOException {
    return Plans.stored(out);
  }

  @Test
  void badInputGivesOneLineAndLeavesNoFolder() throws IOException {
    sweep(START + "methods: identity\nnosie: 0").assertRefused("c.yaml, line 5", "'noise'");
    sweep("images: gone.png\nmethods: identity\n" + BLUR).assertRefused("line 1", "gone.png");
    sweep("images: a.png\nmethods: identity\nblurs: {type: disk, radius: 30}")
        .assertRefused("line 3", "larger than the image");
    sweep(START + "methods: {name: x, command: [cp, '{input}', '{output}']}")
        .assertRefused("--allow-external");
    sweep(START + "methods: identity", "--master", "locl").assertRefused("--master");
    sweep(START + "methods: identity", "--plugin", folder.resolve("a.png"))
        .assertRefused("not a jar");
    sweep(START + "prepare: {size: 9000}\nmethods: identity", "--master", "local-cluster[1,1,1024]")
        .assertRefused("spark.executor.memory");
    assertThat(out).doesNotExist();
  }

  @Test
  void onlyWhatIsNewOrChangedIsComputed() throws IOException {
    assertThat(sweep(START + "methods: [identity, tv]").assertSucceeded().out())
        .contains("ISNR", "4 / 4");
    List<String> first = records();
    assertThat(out.resolve("spark.log")).isNotEmptyFile();

    String wider = START + "methods: [identity, tv, scripted]";
    assertThat(sweep(wider, "--dry-run").assertSucceeded().out())
        .contains("6 points: 4 stored", "2 to run");
    sweep(START + "methods: tv").assertSucceeded();
    assertThat(records()).isEqualTo(first);
    assertThat(Files.readAllLines(out.resolve("results.csv"))).hasSize(1 + 2);
    assertThat(run().infos().get(0).fft()).isNotEmpty();

    Plans.image(folder.resolve("b.png"), 3);
    sweep(wider).assertSucceeded();
    assertThat(records()).containsAll(first).hasSize(4 + 1 + 3);
    assertThat(run().entries()).hasSize(6).allMatch(Entry::ok);
  }

  @Test
  void aFailureIsRecordedAndTriedAgain() throws IOException {
    String yaml = START + "methods: [{name: scripted, act: flaky}, identity]";
    System.setProperty(ScriptedMethod.BROKEN, "true");
    Cli broken;
    try {
      broken = sweep(yaml);
    } finally {
      System.clearProperty(ScriptedMethod.BROKEN);
    }
    assertThat(broken.exit()).isOne();
    assertThat(broken.err()).contains("failed: scripted on a");
    assertThat(run().entries()).extracting(Entry::ok).containsExactly(false, true, false, true);
    List<String> good = records().stream().filter(line -> line.contains("identity")).toList();
    sweep(yaml).assertSucceeded();
    assertThat(records()).hasSize(4).containsAll(good);
  }

  @Test
  void failFastStopsAndTheTablesSayWhatIsMissing() throws IOException {
    Cli stopped =
        sweep(
            START + "methods: {name: scripted, act: throw, millis: [1, 60000, 60001]}",
            "--fail-fast",
            "--master",
            "local[1]");
    assertThat(stopped.exit()).isOne();
    assertThat(stopped.out()).contains("1 failed", "5 missing");
  }

  @Test
  void halvingDropsHopelessSettingsAndResumesToNothing() throws IOException {
    for (int seed = 3; seed <= 6; seed++) {
      Plans.image(folder.resolve(seed + ".png"), seed);
    }
    String yaml =
        START
            + "methods: {name: scripted, offset: {from: -0.4, to: 0.4, step: 0.1}}\n"
            + "crossValidate: {parameters: offset, halving: {factor: 3, firstRung: 1}}";
    sweep(yaml).assertSucceeded();
    List<String> records = records();
    assertThat(run().entries())
        .noneMatch(Entry::missing)
        .filteredOn(Entry::dropped)
        .hasSize(54 - records.size())
        .hasSizeGreaterThan(20);
    assertThat(run().entries())
        .filteredOn(entry -> entry.point().setting().value("offset").equals(0.0))
        .hasSize(6)
        .allMatch(Entry::ok);
    sweep(yaml).assertSucceeded();
    assertThat(records()).isEqualTo(records);
  }

  @Test
  void aTunedMethodIsPicturedAtTheSettingOfItsTableCells() throws IOException {
    String yaml = START + "methods: {name: scripted, offset: {from: -0.1, to: 0.7, step: 0.1}}";
    sweep(yaml).assertSucceeded();
    Run run = run();
    assertThat(run.entries())
        .filteredOn(run::hasSamples)
        .hasSize(2)
        .allMatch(entry -> entry.point().setting().value("offset").equals(0.0))
        .allMatch(entry -> !run.sampleImages(entry.point().key()).orElseThrow().rounds().isEmpty());
    assertThat(out.resolve("report.html"))
        .content()
        .contains("ISNR 0.00 dB; offset=0<")
        .doesNotContain("dB; offset=0.");
    assertThat(sweep(yaml).assertSucceeded().err()).doesNotContain("again");

    // Without the best setting, the choice changes though nothing is left to compute.
    sweep(yaml.replace("-0.1", "0.1")).assertSucceeded();
    assertThat(out.resolve("report.html")).content().contains("dB; offset=0.1<");
  }

  @Test
  void picturesAreKeptOfAFewPointsAndOfTheWorst() throws IOException {
    sweep(START + "noise: 0.01\nrepetitions: 20\nmethods: {name: scripted, offset: 0.1}")
        .assertSucceeded();
    Run run = run();
    assertThat(run.samples()).hasSizeBetween(2, 6);
    assertThat(
            run.entries().stream()
                .min(
                    Comparator.comparing(entry -> entry.result().scores().get(Metric.ISNR_ALIGNED)))
                .orElseThrow())
        .matches(run::hasSamples);
  }

  @Test
  void configImagesAndFolderMayAllBeHadoopUris() throws IOException {
    Path config = Files.writeString(folder.resolve("c.yaml"), START + "methods: identity");
    Object[] command = {"sweep", ShelfFileSystem.uri(config), "--out", ShelfFileSystem.uri(out)};
    System.setProperty("spark.bdrcs.broadcastBytes", "0");
    try {
      Cli.run(command).assertSucceeded();
    } finally {
      System.clearProperty("spark.bdrcs.broadcastBytes");
    }
    assertThat(run().samples()).hasSize(2);
    assertThat(out.resolve("tables.md")).isNotEmptyFile();
    assertThat(Cli.run(command).assertSucceeded().err()).contains("2 already stored");
    assertThat(Cli.run("sweep", config.toUri(), "--out", out.toUri()).assertSucceeded().err())
        .contains("2 already stored");
  }
}
