package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.image.Plane;
import org.bdrcs.spark.report.CsvFiles;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole studies, from the config to the conclusion, on a Spark inside this JVM. */
class WholeStudyTest {
  private static final String SCENES =
      "images: [dataset:bundled/camera, dataset:bundled/coffee, dataset:bundled/astronaut]\nprepare: {size: 64}\n";

  @TempDir Path folder;

  @Test
  void eachNoiseLevelIsTunedByItselfAndKeepsItsChoiceInTheChosenConfig() throws IOException {
    String yaml =
        SCENES
            + Plans.BLUR
            + "noise: [0.002, 0.01, 0.02, 0.05]\n"
            + "methods: [{name: tv, lambda: [0.0002, 0.002, 0.02]}, wiener]\n";
    assertThat(sweep(yaml).assertSucceeded().out()).containsPattern("tv (leads|wins) under 4 of 4");
    List<String> choices = column("choices.csv", "lambda");
    assertThat(choices).hasSize(4).startsWith("0.0002").endsWith("0.02");

    Cli.run(
            "sweep",
            folder.resolve("out/chosen.yaml"),
            "--out",
            folder.resolve("out"),
            "--master",
            "local[1]")
        .assertSucceeded();
    assertThat(column("results.csv", "lambda"))
        .containsExactlyElementsOf(
            choices.stream().flatMap(each -> Stream.of(each, each, each)).toList());

    assertThat(sweep(yaml + "crossValidate: {per: []}").assertSucceeded().out())
        .contains("One setting was chosen for all 4")
        .doesNotContain("4 of 4");
    assertThat(column("choices.csv", "lambda")).hasSize(1);
  }

  @Test
  void theChosenConfigOfAUnionRunsEachCaseAtItsOwnChoice() throws IOException {
    String yaml =
        SCENES
            + Plans.BLUR
            + "methods: {name: wiener, lambda: [1e-4, 0.3]}\n"
            + "grids: [{name: a, noise: [0, 0.05]}, {name: b, noise: 0.1}]";
    sweep(yaml).assertSucceeded();
    assertThat(
            Plans.of(folder, Files.readString(folder.resolve("out/chosen.yaml"))).rows().stream()
                .map(
                    row ->
                        row.grids()
                            + " "
                            + row.point().testCase().noise()
                            + " "
                            + row.point().setting().value("lambda")))
        .hasSize(9)
        .containsOnly("[a] 0.0 1.0E-4", "[a] 0.05 0.3", "[b] 0.1 0.3");
  }

  @Test
  void twoClipsAreTwoScenesHoweverManyTheirFrames() throws IOException {
    for (int frame = 0; frame < 24; frame++) {
      String clip = "GOPR000" + (1 + frame / 12);
      Plane sharp = Plans.scene(frame);
      Plans.image(folder.resolve("set/%s/sharp/%d.png".formatted(clip, frame)), sharp);
      Plans.image(folder.resolve("set/%s/blur/%d.png".formatted(clip, frame)), frame + 50);
      double error = frame < 12 ? 0.014 : 0.0212;
      Plans.image(folder.resolve("a/%s_%d.png".formatted(clip, frame)), sharp.map(x -> x + error));
      Plans.image(folder.resolve("b/%s_%d.png".formatted(clip, frame)), sharp.map(x -> x + 0.02));
    }
    String yaml =
        "pairs: set\nrankBy: psnr\nmethods: [{name: a, results: a}, {name: b, results: b}]";
    assertThat(sweep(yaml).assertSucceeded().out())
        .contains("24 cases from 2 scenes", "too few", "given pairs")
        .doesNotContain("±", "wins", "captured");
    // The leads are 3.098 and -0.506 dB, so t = 0.719, and at one degree p = 1 - 2 atan(t) / π.
    assertThat(Double.parseDouble(column("comparisons.csv", "p_value").get(0)))
        .isCloseTo(0.603, within(0.002));
  }

  @Test
  void aSearchWithHalvingResumesAndGrows() throws IOException {
    for (int seed = 1; seed <= 6; seed++) {
      Plans.image(folder.resolve(seed + ".png"), seed);
    }
    String yaml =
        "images: '*.png'\nkernelSize: 9\ncrossValidate: {halving: {factor: 3, firstRung: 1}}\n"
            + Plans.BLUR
            + "methods: {name: scripted, offset: {from: 0.1, to: 0.9}, search: {budget: 8}}";
    sweep(yaml).assertSucceeded();
    List<String> first = records();
    assertThat(first).hasSizeLessThan(8 * 6);
    sweep(yaml).assertSucceeded();
    assertThat(records()).isEqualTo(first);

    sweep(yaml, "--set", "scripted.search.budget=32").assertSucceeded();
    // With one scene held out, each rung of 32, 11 and 4 settings takes two more scenes.
    assertThat(records()).containsAll(first).hasSizeBetween(94, 94 + first.size());
    assertThat(column("settings.csv", "param_offset")).hasSize(32).doesNotHaveDuplicates();
    // The least offset is best, and one of 32 points lies in the first 32nd of the range.
    assertThat(Double.parseDouble(column("choices.csv", "param_offset").get(0)))
        .isBetween(0.1, 0.125);
  }

  @Test
  void aNullScoreIsDamageAndItsPointRunsAgain() throws IOException {
    String yaml = SCENES + Plans.BLUR + "methods: wiener";
    sweep(yaml).assertSucceeded();
    Path file = folder.resolve("out/results.jsonl");
    Files.writeString(file, Files.readString(file).replaceFirst("\"isnr\":[^,]+", "\"isnr\":null"));
    assertThat(Cli.run("report", folder.resolve("out")).assertSucceeded().out())
        .contains("2 / 3 points done");
    assertThat(sweep(yaml).assertSucceeded().err()).contains("2 already stored");
    assertThat(column("results.csv", "isnr")).hasSize(3).doesNotContain("");
  }

  @Test
  void aKernelScoreThatIsNoLongerAskedForHasNoColumn() throws IOException {
    String yaml =
        SCENES
            + Plans.BLUR
            + "kernelSize: 9\nmethods: [scripted, {name: scripted, label: b, offset: 0.1}]\n";
    assertThat(sweep(yaml + "kernelScores: true", "--only", "b").assertSucceeded().out())
        .contains("Error ratio");
    assertThat(sweep(yaml).assertSucceeded().out()).doesNotContain("Error ratio");
    assertThat(column("results.csv", "error_ratio")).containsOnly("");
  }

  @Test
  void aFilterBankIsKnownByItsNameAndKeyedByItsNumbers() throws IOException {
    Path bank = Files.writeString(folder.resolve("my bank.csv"), "-1,1,0,0\n-1,0,1,0\n");
    String yaml =
        SCENES
            + Plans.BLUR
            + "kernelSize: tight\n"
            + "methods: {name: bdrcs-alt, finalSteps: 0, basis: [my bank.csv, stationary-haar]}";
    sweep(yaml).assertSucceeded();
    assertThat(column("results.csv", "param_basis")).containsOnly("my bank.csv", "stationary-haar");
    // The file holds the filters of the default basis.
    assertThat(column("results.csv", "isnr").stream().distinct()).hasSize(3);

    Files.writeString(bank, "-1,1,0,0\n-1,0,1,0\n1,-1,-1,1\n");
    assertThat(sweep(yaml).assertSucceeded().err()).contains("3 already stored");
    assertThat(column("results.csv", "isnr")).hasSize(6).doesNotHaveDuplicates();

    Files.writeString(bank, "1,2,3\n");
    sweep(yaml).assertRefused("c.yaml", "my bank.csv", "not 3");
    Files.delete(bank);
    sweep(yaml).assertRefused("c.yaml", "stationary-haar, haar, or a file", "my bank.csv");
  }

  private Cli sweep(String yaml, Object... options) throws IOException {
    Path config = Files.writeString(folder.resolve("c.yaml"), yaml);
    Stream<Object> common =
        Stream.of(
            "sweep",
            config,
            "--out",
            folder.resolve("out"),
            "--master",
            "local[1]",
            "--plugin",
            ScriptedMethod.jar(folder));
    return Cli.run(Stream.concat(common, Stream.of(options)).toArray());
  }

  private List<String> records() throws IOException {
    return Files.readAllLines(folder.resolve("out/results.jsonl"));
  }

  private List<String> column(String file, String name) throws IOException {
    return CsvFiles.read(folder.resolve("out").resolve(file)).stream()
        .map(row -> row.get(name))
        .toList();
  }
}
