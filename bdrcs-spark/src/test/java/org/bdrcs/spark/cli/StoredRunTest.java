package org.bdrcs.spark.cli;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code show}, {@code verify}, a run's own config, and the merging of two runs of one method. */
class StoredRunTest {
  private static final String STUDY =
      """
      images: [photos]
      blurs: {type: motion, length: 5, angle: 30}
      noise: 0.002
      kernelSize: 7
      keepImages: true
      methods: [{name: richardson-lucy, iterations: 8}, bdrcs-alt, bdrcs-plus]
      """;

  @TempDir static Path made;
  @TempDir Path folder;

  /** A copy of the study's folder, with its images and its run. */
  private Path project;

  private Path run;

  @BeforeAll
  static void sweep() throws IOException {
    Files.createDirectory(made.resolve("photos"));
    IntStream.range(0, 3)
        .forEach(seed -> Plans.image(made.resolve("photos/p" + seed + ".png"), seed));
    sweep(Files.writeString(made.resolve("study.yaml"), STUDY), made.resolve("run"))
        .assertSucceeded();
  }

  @BeforeEach
  void copy() throws IOException {
    project = folder.resolve("my project");
    FileUtils.copyDirectory(made.toFile(), project.toFile());
    run = project.resolve("run");
  }

  @Test
  void aRunThatWasMovedAloneVerifiesAndItsConfigGivesTheSameKeys() throws IOException {
    Path moved = Files.move(run, folder.resolve("elsewhere"));

    assertThat(Cli.run("verify", moved).assertSucceeded().out())
        .startsWith("VERIFIED: 9 of the 9 points");
    assertThat(Cli.run("verify", moved, "--sample", 2).assertSucceeded().out())
        .contains("2 of the 2 points");
    assertThat(Cli.run("sweep", moved.resolve("config.yaml"), "--out", moved, "--dry-run").out())
        .contains("9 stored", "0 to run");
  }

  @Test
  void aChangedInputIsFoundEvenOutsideTheSample() {
    Plans.image(project.resolve("photos/p1.png"), 7);
    assertNotVerified(Cli.run("verify", run, "--sample", 1), "inputs: the file of p1 has changed");
  }

  @Test
  void lackingInputsAreNamed() throws IOException {
    Files.delete(project.resolve("photos/p2.png"));
    assertNotVerified(Cli.run("verify", run), "p2 or its blur is lacking");
    assertThat(Cli.run("sweep", run.resolve("config.yaml"), "--dry-run", "--out", run).err())
        .contains("lacking now: p2");

    edit("config.yaml", "images:\n.*photos", "images: [/no/a.png, /no/b/*.png]");
    Cli.run("sweep", run.resolve("config.yaml"))
        .assertRefused("lacks these inputs: /no/a.png, /no/b/*.png");
  }

  @Test
  void aChangedScoreIsFoundInTheStoreAndInTheTable() throws IOException {
    String stored = Files.readString(run.resolve("results.jsonl"));
    edit("results.jsonl", "\"ssim\":0", "\"ssim\":1");
    assertNotVerified(
        Cli.run("verify", run), "ssim is 0.", "was stored as 1.", "files were edited");

    Files.writeString(run.resolve("results.jsonl"), stored);
    edit("results.csv", ",ok,", ",ok,1");
    assertNotVerified(Cli.run("verify", run, "--sample", 1), "results.csv has snr_blurred 1");
  }

  @Test
  void aChangedKeptImageIsFound() {
    Plans.image(run.resolve("images/bdrcs-alt/p0_motion-5-30_noise0.002.png"), 0);
    assertNotVerified(
        Cli.run("verify", run), "images/bdrcs-alt/p0_motion-5-30_noise0.002.png is not its result");
  }

  @Test
  void otherCodeAndAnotherBackEndAreNamedAsCauses() throws IOException {
    edit("results.jsonl", "(\"ssim\":)0(.*\"platform\":\")[^ ]+", "$1 1$2abacus");
    assertNotVerified(Cli.run("verify", run), "FFT back end: the run had abacus FFT");

    String plan = Files.readString(run.resolve("plan.json"));
    Files.writeString(
        run.resolve("plan.json"), plan.replace("\"revision\":\"", "\"revision\":\"9"));
    assertNotVerified(Cli.run("verify", run), "code: the method", "The run was made by commit");
  }

  @Test
  void showRepeatsAPointAndTracesItsRivals() throws IOException {
    Entry entry = entry("bdrcs-alt");
    Path out = folder.resolve("look");
    Cli shown =
        Cli.run("show", run, entry.point().key().substring(0, 8), "--against", "all", "--out", out)
            .assertSucceeded();

    assertThat(shown.out())
        .contains("Under the common last step")
        .doesNotContain("not the stored result");
    String kept = "images/bdrcs-alt/" + entry.point().testCase().caseName();
    assertThat(out.resolve("result.png")).hasSameBinaryContentAs(run.resolve(kept + ".png"));
    assertThat(out.resolve("kernel.csv")).hasSameBinaryContentAs(run.resolve(kept + ".kernel.csv"));
    assertThat(out.resolve("index.html"))
        .content()
        .contains("Error of the result", "The lifted matrix: Round 1");
    Map<String, List<String[]>> trace =
        Files.readAllLines(out.resolve("trace.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .collect(groupingBy(row -> row[0]));
    trace.forEach(
        (method, rows) -> {
          assertThat(rows).as(method).hasSizeGreaterThan(3);
          assertThat(Double.parseDouble(rows.get(rows.size() - 1)[7]))
              .isCloseTo(entry(method).result().scores().get(Metric.ISNR_ALIGNED), within(1e-6));
        });
    assertThat(trace.get("richardson-lucy"))
        .map(row -> row[2])
        .containsExactly("0", "1", "2", "4", "8");
    assertThat(trace.get("richardson-lucy").subList(1, 5))
        .map(row -> -Double.parseDouble(row[6]))
        .isSorted();
    assertThat(trace.get("bdrcs-plus"))
        .map(row -> row[1])
        .contains("round", "estimated", "refined");
    assertThat(trace.get("bdrcs-plus")).map(row -> Double.parseDouble(row[3])).isSorted();
  }

  @Test
  void showSaysWhatIsAmiss() throws IOException {
    Cli.run("show", run, "xyz").assertRefused("no point whose key starts with 'xyz'");
    String key = entry("bdrcs-plus").point().key();
    Cli.run("show", run, key, "--against", "dcp").assertRefused("these have: richardson-lucy");
    Plans.image(project.resolve("photos/p0.png"), 7);
    assertThat(Cli.run("show", run, key).assertSucceeded().out())
        .contains("not the stored result", "p0 has changed");
  }

  @Test
  void aRunsProgramsNeedLeaveAndAFailureIsShown() throws IOException {
    String program =
        "methods={name: no, command: [sh, -c, 'echo no luck; exit 3', '{input}', '{output}']}";
    sweep(project.resolve("study.yaml"), run, "--set", program, "--allow-external");
    String key = entry("no").point().key();

    Cli.run("show", run, key).assertRefused("--allow-external");
    assertThat(Cli.run("show", run, key, "--allow-external", "--out", folder).exit()).isEqualTo(1);
    assertThat(folder.resolve("index.html")).content().contains("no luck");
    assertThat(run.resolve("report.html"))
        .content()
        .contains(key.substring(0, 12) + " --allow-external");
  }

  @Test
  void aConfigOfTheUsersOwnIsNotReplaced() throws IOException {
    Path config =
        Files.writeString(run.resolve("config.yaml"), STUDY.replace("[photos]", "[../photos]"));
    sweep(config, run).assertSucceeded();
    assertThat(config).hasContent(STUDY.replace("[photos]", "[../photos]"));
  }

  @Test
  void mergingSaysWhetherAMethodGotBetter() throws IOException {
    Path later = folder.resolve("later");
    sweep(
            project.resolve("study.yaml"),
            later,
            "--set",
            "richardson-lucy.iterations=1",
            "--only",
            "richardson-lucy",
            "--only",
            "bdrcs-plus")
        .assertSucceeded();
    String text =
        Cli.run("report", run, later, "--out", folder.resolve("both"))
            .assertSucceeded()
            .out()
            .replaceAll("\\s+", " ");

    assertThat(text)
        .contains(
            "richardson-lucy got worse from run to later",
            "better on 0 cases, worse on 3",
            "bdrcs-plus is unchanged from run to later");
    assertThat(Files.readAllLines(folder.resolve("both/changes.csv"))).hasSize(7);
    assertThat(folder.resolve("both/report.html"))
        .content()
        .contains("bdrcs show <span>" + later + "</span>");
  }

  private static Cli sweep(Path config, Path out, Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of("sweep", config, "--master=local[1]", "--out", out), Stream.of(more))
            .toArray());
  }

  private static void assertNotVerified(Cli done, String... words) {
    assertThat(done.exit()).as(done.out() + done.err()).isEqualTo(1);
    assertThat(done.out()).contains("NOT VERIFIED").contains(words);
  }

  private Entry entry(String label) {
    return StoredRun.read(List.of(RunFolder.of(run))).entries().stream()
        .filter(each -> each.point().setting().label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  private void edit(String file, String pattern, String replacement) throws IOException {
    Files.writeString(
        run.resolve(file), Files.readString(run.resolve(file)).replaceFirst(pattern, replacement));
  }
}
