package org.bdrcs.spark.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.spark.testing.Plans.BLUR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Camera;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.Trajectory;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.metrics.Scores;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.Waiting;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

class PointRunnerTest {
  private static final String ONE_CASE = "images: a.png\nkernelSize: 9\n" + BLUR;

  @TempDir Path folder;

  @BeforeEach
  void writeImage() {
    Plans.image(folder.resolve("a.png"), 1);
  }

  private List<PointRunner.Outcome> outcomes(String yaml) throws IOException {
    return Plans.run(folder, yaml);
  }

  private List<PointResult> results(String yaml) throws IOException {
    return outcomes(yaml).stream().map(PointRunner.Outcome::result).toList();
  }

  private PointResult external(String script, String more) throws IOException {
    Files.writeString(folder.resolve("run.sh"), script);
    return results(
            ONE_CASE
                + "methods: {name: mine, command: [sh, run.sh, '{input}', '{output}'"
                + more
                + "}")
        .get(0);
  }

  @Test
  void scoresMatchAConvolutionDoneByHand() throws IOException {
    Files.writeString(folder.resolve("k.csv"), "0,0,0,0,0\n0,0,3,1,0\n0,0,0,0,0\n");
    Plane x = Plans.scene(1);
    double signal = 0;
    double error = 0;
    for (int row = 0; row < x.rows(); row++) {
      for (int col = 1; col < x.cols() - 1; col++) {
        signal += Math.pow(x.get(row, col), 2);
        error += Math.pow(0.25 * (x.get(row, col - 1) - x.get(row, col)), 2);
      }
    }
    Map<Metric, Double> scores =
        results(
                "images: a.png\nblurs: {type: file, path: k.csv}\nboundary: open\nmethods: identity")
            .get(0)
            .scores();
    assertThat(scores.get(Metric.SNR_BLURRED))
        .isCloseTo(10 * Math.log10(signal / error), within(1e-3));
    assertThat(scores).containsEntry(Metric.ISNR, 0.0).containsEntry(Metric.ISNR_ALIGNED, 0.0);
  }

  @Test
  void everyMethodSeesTheSameNoiseAndEachRepetitionOther() throws IOException {
    List<Double> blurred =
        results(
                ONE_CASE
                    + "noise: 0.05\nrepetitions: 2\nmethods: [{name: scripted, act: scribble}, tv, identity]")
            .stream()
            .map(result -> result.scores().get(Metric.SNR_BLURRED))
            .toList();
    assertThat(blurred.subList(0, 3)).containsOnly(blurred.get(0));
    assertThat(blurred.subList(3, 6)).containsOnly(blurred.get(3)).doesNotContain(blurred.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          act: throw                               | FAILED   | IllegalStateException: as told at
          act: overflow                            | FAILED   | StackOverflowError
          act: shrink                              | FAILED   | the restored image is 2x2
          act: diverge                             | DIVERGED | as told
          act: nan                                 | DIVERGED | not finite
          millis: 60000, timeLimit: 0.05           | TIMEOUT  | time limit of 0.05 s
          millis: 5000, timeLimit: 0.05, act: deaf | TIMEOUT  | time limit of 0.05 s
          """)
  void aBadPointIsRecordedAndTheNextGoesOn(String keys, Status status, String message)
      throws IOException {
    List<PointResult> results =
        results(ONE_CASE + "methods: [{name: scripted, " + keys + "}, identity]");
    assertThat(results).extracting(PointResult::status).containsExactly(status, Status.OK);
    assertThat(results.get(0).message()).contains(message);
    assertThat(results.get(0).scores()).isEmpty();
  }

  @Test
  void theTrueKernelFinishedByTvScoresAsTvDoes() throws IOException {
    List<PointResult> results =
        results(
            ONE_CASE
                + "kernelScores: true\nmethods: [{name: scripted, finish: {name: tv, lambda: 1e-3}}, {name: tv, lambda: 1e-3}]");
    Map<Metric, Double> finished = results.get(0).scores();
    assertThat(finished.get(Metric.ISNR))
        .isGreaterThan(3)
        .isCloseTo(results.get(1).scores().get(Metric.ISNR), within(1e-3));
    assertThat(finished.get(Metric.ERROR_RATIO)).isCloseTo(1, within(1e-3));
  }

  @Test
  void manyRoundsAreThinnedButKeepTheirEnds() throws IOException {
    assertThat(outcomes(ONE_CASE + "methods: scripted").get(0).samples().get().rounds())
        .hasSizeBetween(SampleImages.MAX_ROUNDS / 2, SampleImages.MAX_ROUNDS)
        .extracting(SampleImages.Round::number)
        .isSorted()
        .startsWith(1)
        .endsWith(500);
  }

  @Test
  void levinsKernelIsTurnedBack() throws IOException {
    Plane sharp = Plans.scene(1);
    Kernel kernel = Kernel.of(Plane.wrap(new Size(1, 5), new double[] {0, 0, 5, 3, 2}));
    var file =
        Mat5.newMatFile()
            .addArray("x", matrix(sharp))
            .addArray("y", matrix(Blur.apply(sharp, kernel, Boundary.OPEN)))
            .addArray("f", matrix(Plane.wrap(new Size(1, 5), new double[] {2, 3, 5, 0, 0})));
    Mat5.writeToFile(
        file, Files.createDirectory(folder.resolve("levin")).resolve("im06_flit01.mat").toFile());
    String yaml = "images: dataset:levin/im06_flit01\nmethods: tv";
    assertThat(Plans.of(folder, yaml).rows().get(0).point().testCase().scene()).isEqualTo("im06");
    assertThat(results(yaml).get(0).scores().get(Metric.ISNR)).isGreaterThan(6);
  }

  @Test
  void anImageIsReadInPlaceAndChecked() throws IOException {
    Plan plan = Plans.of(folder, ONE_CASE + "methods: identity");
    Plans.image(folder.resolve("a.png"), 2);
    assertThat(Plans.run(folder, plan, new HashMap<>()).get(0).result().message())
        .contains("not the file that the driver saw");
  }

  @Test
  void aBlindProgramGetsItsInputAloneAndItsArgumentsUntouched() throws IOException {
    PointResult result =
        external(
            "ls \"$(dirname \"$1\")\" > seen; printf '%s\\n' \"$3\" \"$4\" >> seen; cp \"$1\" \"$2\"; echo 1,1 > \"$5\"",
            ", '{word}', '{kernelRows} {{input}}', '{kernelOutput}'], word: '$HOME; {output}'");
    assertThat(folder.resolve("seen")).hasContent("input.tif\n$HOME; {output}\n9 {input}");
    assertThat(result.scores().get(Metric.ISNR)).isCloseTo(0, within(1e-4));
    assertThat(result.scores()).containsKey(Metric.KERNEL_SIMILARITY);
  }

  @Test
  void aNonBlindProgramGetsTheKernel() throws IOException {
    assertThat(
            external(
                    "test -s \"$3\" && cp \"$1\" \"$2\"",
                    ", '{trueKernel}'], blind: false, files: run.sh")
                .ok())
        .isTrue();
  }

  @Test
  void aProgramsFailureCarriesItsOutput() throws IOException {
    assertThat(external("echo no licence >&2; exit 3", "]").message())
        .isEqualTo("mine exited with code 3: no licence");
    assertThat(external("true", "]").message()).contains("wrote nothing to {output}");
  }

  @Test
  void aLateProgramIsKilledWithItsChildren() throws Exception {
    assertThat(external("sleep 600 & echo $! > child; wait", "], timeLimit: 2").status())
        .isEqualTo(Status.TIMEOUT);
    long child = Long.parseLong(Files.readString(folder.resolve("child")).strip());
    // A zombie counts as alive, but has no command.
    Waiting.until(
        () -> ProcessHandle.of(child).flatMap(process -> process.info().command()).isEmpty());
  }

  @Test
  void equalScriptsInTwoDirectoriesEachRunInTheirOwn() throws IOException {
    for (String directory : List.of("old", "new")) {
      Files.writeString(
          Files.createDirectory(folder.resolve(directory)).resolve("run.sh"), "cat word; exit 1");
      Files.writeString(folder.resolve(directory + "/word"), directory);
    }
    String method =
        "{name: mine, label: %1$s, directory: %1$s, command: [sh, run.sh, '{input}', '{output}']}";
    assertThat(
            results(
                ONE_CASE
                    + "methods: ["
                    + method.formatted("old")
                    + ", "
                    + method.formatted("new")
                    + "]"))
        .extracting(PointResult::message)
        .containsExactly("mine exited with code 1: old", "mine exited with code 1: new");
  }

  @Test
  void aProgramGetsTheCasesNameUnlessAParameterHasThatName() throws IOException {
    assertThat(external("echo $3; exit 1", ", '{case}']").message()).endsWith(": a_motion-5-30");
    assertThat(external("echo $3; exit 1", ", '{case}'], case: upper").message())
        .endsWith(": upper");
  }

  @ParameterizedTest
  @CsvSource({"FLOAT, 255", "SIXTEEN_BIT, 4095"})
  void anotherWhiteLevelScoresAsTheUsualOne(Depth depth, double white) throws IOException {
    Plane sharp = Plans.scene(1);
    sharp.samples()[0] = 1;
    Plane blurred = Blur.apply(sharp, Kernels.gaussian(9, 2), Boundary.OPEN);
    double unit = depth == Depth.FLOAT ? white : white / 65_535;
    PictureFiles.write(
        Picture.gray(sharp.map(value -> value * unit), depth), folder.resolve("x.tif"));
    PictureFiles.write(
        Picture.gray(blurred.map(value -> value * unit), depth), folder.resolve("y.tif"));
    String yaml = "pairs: {sharp: x.tif, blurred: y.tif}\nmethods: identity";
    assertThat(Plans.scores(folder, yaml, Metric.PSNR).get(0))
        .isCloseTo(Scores.psnr(sharp, blurred), within(0.01));
    assertThat(Plans.notices(folder, yaml))
        .singleElement()
        .asString()
        .contains("white is taken to be " + (int) white);
  }

  @Test
  void anUnclearWhiteLevelIsAskedFor() throws IOException {
    String yaml = ONE_CASE + "methods: tv\n";
    double usual = Plans.scores(folder, yaml, Metric.PSNR).get(0);
    Plans.image(folder.resolve("a.png"), Plans.scene(1).map(value -> value * 4095 / 65_535));
    assertThatThrownBy(() -> Plans.of(folder, yaml)).hasMessageContaining("white: 4095");
    assertThat(Plans.scores(folder, yaml + "white: 4095", Metric.PSNR).get(0))
        .isCloseTo(usual, within(0.1));
  }

  @Test
  void aCameraAndARollAreSimulated() {
    Plan plan =
        Plans.of(
            folder,
            "images: a.png\nblurs: {type: shake, size: 7, roll: 3}\ncamera: {exposure: 1.5, jpeg: 90}\nmethods: identity");
    PlannedPoint planned = plan.points().get(0);
    Exposure expected =
        Exposure.simulate(
            List.of(PictureFiles.read(folder.resolve("a.png")).plane(0)),
            Trajectory.shake(7, 1),
            3,
            Boundary.OPEN,
            new Camera(2.2, 1.5, 90),
            0,
            0);
    Instance instance = Plans.instance(plan);
    assertThat(instance.size()).isEqualTo(planned.size());
    assertThat(instance.sharp().get(0).samples()).isEqualTo(expected.sharp().get(0).samples());
    assertThat(instance.blurred().get(0).samples()).isEqualTo(expected.blurred().get(0).samples());
  }

  @Test
  void anEditedScriptIsAnotherRevision() throws IOException {
    String yaml = ONE_CASE + "methods: {name: mine, command: [sh, run.sh, '{input}', '{output}']}";
    Files.writeString(folder.resolve("run.sh"), "true");
    var before = Plans.keys(folder, yaml);
    Files.writeString(folder.resolve("run.sh"), "false");
    assertThat(Plans.keys(folder, yaml)).isNotEqualTo(before);
  }

  private static Matrix matrix(Plane plane) {
    Matrix matrix = Mat5.newMatrix(plane.rows(), plane.cols());
    for (int i = 0; i < plane.samples().length; i++) {
      matrix.setDouble(i / plane.cols(), i % plane.cols(), plane.samples()[i]);
    }
    return matrix;
  }
}
