package org.bdrcs.spark.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.bdrcs.spark.testing.Plans.BLUR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Boundary;
import org.bdrcs.method.Methods;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private static final String ONE_CASE = "images: a.png\n" + BLUR;

  @TempDir Path folder;

  @BeforeEach
  void writeImages() {
    Plans.image(folder.resolve("a.png"), 1);
    Plans.image(folder.resolve("b.png"), 2);
  }

  private List<Point> points(String yaml) {
    return Plans.of(folder, yaml).rows().stream().map(PlannedPoint::point).toList();
  }

  private Set<String> keys(String yaml) {
    return Set.copyOf(Plans.keys(folder, yaml));
  }

  @Test
  void listsMultiplyExceptWhereTheyChangeNothing() {
    // Per blur: noise 0 once and noise 0.01 three times; tv heeds no kernel size.
    assertThat(
            points(
                """
                images: ['*.png', a.png]
                blurs: [{type: motion, length: [5, 7], angle: [0, 30]}, {type: shake, size: 7}]
                noise: [0, 0.01, 1e-2]
                repetitions: 3
                kernelSize: [8, 9, tight]
                methods: [{name: scripted, offset: [0, 0.1]}, SCRIPTED, tv]
                """))
        .hasSize(2 * 5 * (1 + 3) * (2 * 2 + 1))
        .extracting(Point::key)
        .doesNotHaveDuplicates();
  }

  @Test
  void aPointInTwoGridsRunsOnceAndBelongsToBoth() {
    Plan plan =
        Plans.of(
            folder,
            ONE_CASE + "methods: identity\ngrids: [{name: I}, {name: II, noise: [0, 0.1]}]");
    assertThat(plan.rows())
        .extracting(PlannedPoint::grids)
        .containsExactly(List.of("I", "II"), List.of("II"));
  }

  @Test
  void aKeyFollowsContentAndRevisionButNotNames() throws IOException {
    Set<String> before = keys(ONE_CASE + "methods: scripted");
    Files.copy(folder.resolve("a.png"), folder.resolve("copy.png"));
    assertThat(
            keys(
                "images: copy.png\n"
                    + BLUR
                    + "methods: {name: scripted, label: x, OFFSET: 0, timeLimit: 5}"))
        .isEqualTo(before);
    System.setProperty(ScriptedMethod.REVISION, "2");
    try {
      assertThat(keys(ONE_CASE + "methods: scripted")).isNotEqualTo(before);
    } finally {
      System.clearProperty(ScriptedMethod.REVISION);
    }
    Plans.image(folder.resolve("a.png"), 3);
    assertThat(keys(ONE_CASE + "methods: scripted")).isNotEqualTo(before);
  }

  @Test
  void aKeyFollowsTheMethodsCode() {
    String hash = CodeHash.of(Methods.load().named("wiener").getClass());
    assertThat(points(ONE_CASE + "methods: wiener").get(0).setting().revision())
        .endsWith(hash.substring(0, 16));
  }

  @Test
  void scoringAndTheCameraAreInTheKey() {
    assertThat(
            keys(
                ONE_CASE
                    + "methods: identity\ngrids: [{channels: mean}, {channels: luma}, {channels: rgb}, {white: 4095}, {camera: {gamma: [1, 2.2], jpeg: [none, 90]}}, {blurs: {type: motion, length: 5, angle: 30, roll: [1, 2]}}]"))
        .hasSize(10);
  }

  @Test
  void caseNamesAreSafeAndDistinctOnAnyFileSystem() {
    List<String> names = List.of("x/y", "X:y", "../up", "NUL", "é".repeat(300));
    StringBuilder yaml = new StringBuilder("methods: identity\npairs:\n");
    for (int i = 0; i < names.size(); i++) {
      Plans.image(folder.resolve(i + ".png"), 10 + i);
      yaml.append("- {sharp: a.png, blurred: %d.png, name: '%s'}\n".formatted(i, names.get(i)));
    }
    List<String> cases =
        points(yaml.toString()).stream().map(point -> point.testCase().caseName()).toList();
    assertThat(cases.subList(0, 2)).allMatch(name -> name.matches("[xX]_y_\\p{XDigit}{10}"));
    assertThat(cases.get(0)).isNotEqualToIgnoringCase(cases.get(1));
    assertThat(cases.subList(2, 5)).containsExactly("_._up", "NUL_", "é".repeat(100));
  }

  @Test
  void everyAxisIsInTheKey() {
    assertThat(
            keys(
                ONE_CASE
                    + """
                    prepare: {size: [32, 33], pad: [0, 1]}
                    noise: [0.1, 0.2]
                    boundary: [open, circular]
                    bits: [8, none]
                    seed: [1, 2]
                    repetitions: 2
                    kernelSize: [9, auto]
                    finish: [own, {name: tv, lambda: [0.1, 0.2]}]
                    methods: identity
                    """))
        .hasSize(256 * 3);
  }

  @Test
  void namesAreToldApartAndCopiesShareAScene() throws IOException {
    Plans.image(folder.resolve("other/a.png"), 3);
    Files.copy(folder.resolve("a.png"), folder.resolve("copy.png"));
    assertThat(points("images: [a.png, other, copy.png]\n" + BLUR + "methods: identity"))
        .extracting(point -> point.testCase().image(), point -> point.testCase().scene())
        .containsExactly(tuple("a", "a"), tuple("other/a", "other/a"), tuple("copy", "a"));
  }

  @Test
  void pairsHaveAnOpenBorderAndTheSceneOfTheirSharpImage() throws IOException {
    Plans.image(folder.resolve("c.png"), 3);
    Files.writeString(folder.resolve("k.csv"), "1,2,1\n");
    Files.writeString(
        folder.resolve("list.csv"), "sharp,blurred,kernel\na.png,b.png,k.csv\na.png,c.png,\n");
    assertThat(Plans.of(folder, "pairs: list.csv\nmethods: identity").points())
        .extracting(
            planned -> planned.point().testCase().scene(),
            planned -> planned.point().testCase().boundary(),
            PlannedPoint::kernelScores)
        .containsExactly(tuple("a", Boundary.OPEN, true), tuple("a", Boundary.OPEN, false));
    assertThatThrownBy(() -> points("pairs: list.csv\nmethods: tv"))
        .hasMessageContaining("tv needs the true kernel");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          images: gone.png                            | found no file at
          images: cut.png                             | cut.png
          images: dataset:bundled/camra               | did you mean 'camera'?
          images: dataset:paper                       | run 'bdrcs datasets fetch paper'
          blurs: {type: motion, length: 60}           | is larger than the image a, 40x48
          blurs: {type: disk, radius: -1}             | radius must be from
          methods: {name: identity, kernelSize: 41}   | larger than the blurred image
          blurs: {type: disk, radius: 1, roll: 1}, boundary: circular | roll needs an open border
          camera: {gamma: 9}                          | gamma must be from
          methods: identiy                            | did you mean 'identity'?
          methods: {name: tv, lamda: 1}               | did you mean 'lambda'?
          methods: {name: tv, lambda: 1, Lambda: 1}   | duplicate key
          methods: {name: scripted, offset: 2}        | offset must be a number from -1 to 1
          finish: identity                            | identity is blind
          crossValidate: {parameters: ofset}          | did you mean 'offset'?
          crossValidate: {parameters: offset}         | needs 2 different images
          noise: {from: 0, to: 1, count: 2000}, bits: {from: 1, to: 16, step: 1}, repetitions: 999 | the limit is 10,000,000
          methods: {name: x, command: [x, '{input}']} | never uses {output}
          methods: {name: x, command: [x, '{input}', '{output}', '{trueKernel}']} | a blind method cannot
          methods: {name: x, command: [x, '{input}', '{output}', '{sharp}']}      | unknown placeholder
          methods: {name: x, command: [x, '{input}', '{output}'], files: ../x}    | must lie inside
          """)
  void whatIsSureToFailIsRefusedAtItsLine(String keys, String message) throws IOException {
    byte[] png = Files.readAllBytes(folder.resolve("a.png"));
    Files.write(folder.resolve("cut.png"), Arrays.copyOf(png, png.length / 2));
    String union = keys.startsWith("crossValidate") ? keys : "grids: [{" + keys + "}]";
    assertThatThrownBy(() -> points(ONE_CASE + "methods: scripted\n" + union))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("c.yaml, line 4: ")
        .hasMessageContaining(message);
  }
}
