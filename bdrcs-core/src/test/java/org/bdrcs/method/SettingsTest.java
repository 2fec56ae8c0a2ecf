package org.bdrcs.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bdrcs.base.InvalidInputException;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static final Method PLUS = Methods.load().named("BDRCS-Plus");

  @Test
  void namesTakeAnyCaseAndValuesAnySpelling() {
    assertThat(Settings.of(PLUS, Map.of("LAMBDA", "1e-3", "rank", 4.0, "Polish", "FALSE")).asMap())
        .containsEntry("lambda", 0.001)
        .containsEntry("rank", 4)
        .containsEntry("polish", false);
  }

  @Test
  void mistakesNameTheFix() {
    assertThatThrownBy(() -> Settings.of(PLUS, Map.of("lamda", 1)))
        .hasMessageContaining("did you mean 'lambda'");
    assertThatThrownBy(() -> Settings.of(PLUS, Map.of("rank", 1.5)))
        .hasMessageContaining("a whole number from 1 to 32");
    assertThatThrownBy(() -> Settings.of(PLUS, Map.of("lambda", "NaN")))
        .hasMessageContaining("a number from 0 to 100");
    assertThatThrownBy(() -> Methods.load().named("weiner"))
        .hasMessageContaining("did you mean 'wiener'");
  }

  @Property(tries = 200, seed = "1")
  void aNumberSurvivesItsTextOrIsRefused(@ForAll double value) {
    Parameter<Double> parameter = Parameter.real("x", 0, -10, 1e6, "");
    if (value >= -10 && value <= 1e6) {
      assertThat(parameter.parse(" " + value)).isEqualTo(value);
    } else {
      assertThatThrownBy(() -> parameter.parse("" + value))
          .isInstanceOf(InvalidInputException.class);
    }
  }
}
