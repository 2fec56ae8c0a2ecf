package org.bdrcs.spark.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Boundary;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepConfigTest {
  private static final String START = "images: a.png\nmethods: identity\n";

  private static SweepConfig parse(String yaml) {
    return SweepConfig.parse(yaml, "c.yaml", "/study", Plans.NO_OVERRIDES);
  }

  private static GridConfig grid(String lines) {
    return parse(START + lines).grids().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1e-3                                         | [0.001]
          '[0, 1E-2, "0.5", .25]'                      | [0.0, 0.01, 0.5, 0.25]
          {from: 0.1, to: 0.3, step: 0.1}              | [0.1, 0.2, 0.3]
          {from: 0.3, to: 0, step: -0.2}               | [0.3, 0.1]
          {from: 0, to: 1, count: 3}                   | [0.0, 0.5, 1.0]
          {from: 1e-3, to: 1, count: 4, scale: LOG}    | [0.001, 0.01, 0.1, 1.0]
          {from: 0.001, to: 0.1, step: 10, scale: log} | [0.001, 0.01, 0.1]
          '[0, {from: 0.5, to: 1, count: 2}]'          | [0.0, 0.5, 1.0]
          """)
  void aValueIsAScalarAListOrARange(String written, String values) {
    assertThat(List.copyOf(grid("noise: " + written).noises())).hasToString(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          nosie: 0                                    | unknown key 'nosie'; did you mean 'noise'?
          prepare: {sise: 64}                         | did you mean 'size'?
          blurs: [{type: motion, lenght: 5}]          | did you mean 'length'?
          blurs: [{typ: motion, length: 5}]           | did you mean 'type'?
          blurs: [{type: smear}]                      | type must be one of
          blurs: [{type: disk}]                       | lacks the key 'radius'
          images: b.png                               | duplicate key 'images', first on line 1
          noise: []                                   | empty list
          noise:                                      | not empty
          noise: 0,01                                 | not '0,01'
          noise: [0,01]                               | write decimals with a point
          noise: .nan                                 | a number from 0 to 1
          noise: 1e999999999                          | a number from 0 to 1
          noise: {from: 0, to: 1, step: 0}            | never leads
          noise: {from: 0, to: 1}                     | either 'step' or 'count'
          noise: {from: 0, to: 1, count: 3, scale: log} | above zero
          noise: {from: 0, to: 1, step: 1e-12}        | the limit is 10,000,000
          kernelSize: large                           | ROWSxCOLS, centred, tight or auto
          kernelError: 2                              | a mapping such as {angle: [0, 2, 5]}
          kernelError: {angel: 2}                     | did you mean 'angle'?
          kernelError: {blur: -1}                     | a number from 0 to 50
          boundary: mirror                            | one of circular, open
          crossValidate: {parameters: a, folds: 1}    | folds must be a whole number from 2
          pairs: "C:\\photos\\list.csv"               | write paths with /
          noise: [0, 1}                               | not valid YAML
          """)
  void aMistakeNamesItsLineAndItsFix(String line, String message) {
    assertThatThrownBy(() -> ParserPropertiesTest.readFully(START + line))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("c.yaml, line 3: ")
        .hasMessageContaining(message);
  }

  @Test
  void wordsMayBeInAnyCaseAndPathsMayHaveBackslashes() {
    GridConfig grid =
        grid(
            "boundary: [OPEN]\nblurs: {type: FILE, path: '.\\kernels\\k.csv'}\nkernelSize: [Tight, 24, 8X5]");
    assertThat(grid.boundaries()).containsExactly(Boundary.OPEN);
    assertThat(grid.blurs().get(0).get(0).value().file()).isEqualTo("/study/kernels/k.csv");
    assertThat(grid.methods().get(0).kernelSizes()).containsExactly("tight", "25x25", "9x5");
  }

  @Test
  void aGridInheritsWhatItDoesNotSet() {
    List<GridConfig> grids =
        parse(START + "noise: 0.1\ngrids: [{name: I}, {noise: 0.2, pairs: p.csv}]").grids();
    assertThat(grids).extracting(GridConfig::name).containsExactly("I", "c");
    assertThat(grids).extracting(grid -> grid.noises().get(0)).containsExactly(0.1, 0.2);
    assertThat(grids).extracting(grid -> grid.images().size()).containsExactly(1, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{<<: *a, seed: 4}",
        "{seed: 4, <<: *a}",
        "{<<: [*b, *a]}",
        "{<<: {<<: *a, seed: 4}}"
      })
  void ownKeysAndEarlierMergesWin(String grid) {
    GridConfig merged =
        parse(
                "images: a.png\nmethods: tv\ngrids: [&a {seed: 2, noise: 0.5}, &b {seed: 4}, "
                    + grid
                    + "]")
            .grids()
            .get(2);
    assertThat(merged.seeds()).containsExactly(4L);
    assertThat(merged.noises()).containsExactly(0.5);
  }

  @Test
  void anchorsAliasesAndMergesWork() {
    List<GridConfig> grids =
        parse(
                START
                    + "grids:\n- &first {noise: &levels [0.1, 0.2]}\n- {<<: *first, seed: &s 7}\n- {noise: *levels, seed: *s}")
            .grids();
    assertThat(grids).allSatisfy(grid -> assertThat(grid.noises()).containsExactly(0.1, 0.2));
    assertThat(grids).extracting(grid -> grid.seeds().get(0)).containsExactly(1L, 7L, 7L);
  }

  @Test
  void theResolvedConfigMeansTheSameFromAnotherFolder() throws IOException {
    SweepConfig config =
        parse(
            START + "name: '007'\ngrids: [{noise: 1e-3}, {pairs: {sharp: s.png, blurred: b.png}}]");
    String json = new ObjectMapper().writeValueAsString(config.resolved());
    SweepConfig again = SweepConfig.parse(json, "run.json", "/elsewhere", Plans.NO_OVERRIDES);
    assertThat(again.name()).isEqualTo("007");
    assertThat(again.grids().get(0).images().get(0).value()).isEqualTo("/study/a.png");
    assertThat(again.grids().get(0).noises()).containsExactly(0.001);
    assertThat(again.grids().get(1).pairs().get(0).blurred()).isEqualTo("/study/b.png");
  }

  @Test
  void deepNestingAliasBombsAndSecondDocumentsAreRefused() {
    assertThatThrownBy(() -> parse("noise: " + "[".repeat(100_000)))
        .hasMessageContaining("nest more than 20");
    StringBuilder bomb = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n");
    for (int i = 1; i < 15; i++) {
      bomb.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(8) + "]\n");
    }
    assertThatThrownBy(() -> parse(bomb.toString())).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> parse(START + "---\nnoise: 1"))
        .hasMessageContaining("second document");
    assertThatThrownBy(() -> parse("# nothing\n")).hasMessageContaining("is empty");
  }
}
