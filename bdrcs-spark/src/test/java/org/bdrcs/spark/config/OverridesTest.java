package org.bdrcs.spark.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
  private static final String UNION =
      """
      images: [a.png, b.png]
      blurs: [{type: motion, length: 5}, {type: motion, length: 7}]
      methods: [{name: scripted, label: mine, Offset: [0, 0.1]}, identity]
      crossValidate: {parameters: offset}
      grids:
        - {name: I, noise: 0.1, prepare: {pad: 2}}
        - {name: II, methods: tv}
      """;

  @TempDir Path folder;

  private Plan plan(List<String> settings, String... only) {
    Plans.image(folder.resolve("a.png"), 1);
    Plans.image(folder.resolve("b.png"), 2);
    return Plans.of(folder, UNION, new Overrides(settings, List.of(only)), note -> {});
  }

  @Test
  void aKeyIsReplacedInEveryGrid() {
    assertThat(
            plan(List.of("noise=[0.02]", "prepare.size=32", "blurs.length=3", "images=*.png"))
                .rows())
        .extracting(row -> row.point().testCase().caseName())
        .containsOnly(
            "a_size32_pad2_motion-3-0_noise0.02",
            "b_size32_pad2_motion-3-0_noise0.02",
            "a_size32_motion-3-0_noise0.02",
            "b_size32_motion-3-0_noise0.02");
  }

  @Test
  void aMethodsKeyIsSetByItsNameOrLabel() {
    assertThat(plan(List.of("mine.offset=0.5", "methods.TV.lambda=0.25")).rows())
        .extracting(row -> row.point().setting())
        .extracting(
            Setting::label, setting -> setting.value("offset"), setting -> setting.value("lambda"))
        .containsOnly(
            tuple("mine", 0.5, null), tuple("identity", null, null), tuple("tv", null, 0.25));
  }

  @Test
  void onlyDropsTheOtherMethodsWithTheirGridsAndTuning() {
    Plan plan = plan(List.of(), "IDENTITY");
    assertThat(plan.rows())
        .extracting(row -> row.point().setting().label(), PlannedPoint::grids)
        .containsOnly(tuple("identity", List.of("I")));
    assertThat(plan.crossValidate()).isNull();
    assertThat(plan(List.of(), "mine", "tv").crossValidate()).isNotNull();
    assertThatThrownBy(() -> plan(List.of(), "wiener"))
        .hasMessageContaining("it has scripted, mine, identity, tv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          noise         | write --set KEY=VALUE
          noise=2       | --set noise=2: noise must be a number from 0 to 1
          nois=0        | did you mean 'noise'?
          noise=[0,     | not valid YAML
          tv.lamda=1    | did you mean 'lambda'?
          wiener.x=1    | the config has no method 'wiener'
          images=c.png  | --set images=c.png: found no file
          """)
  void aBadSettingIsNamed(String setting, String message) {
    assertThatThrownBy(() -> plan(List.of(setting)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
