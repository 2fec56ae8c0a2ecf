package org.bdrcs.spark.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final String START =
      "images: dataset:bundled/camera\nprepare: {size: 32}\n" + Plans.BLUR;
  private static final String LAMBDA = "name: tv, lambda: {from: 1e-5, to: 0.1, scale: log}";

  @TempDir Path folder;

  @Test
  void sobolsPointsFillEverySliceOfEachRange() {
    List<Setting> settings =
        settings(
            "name: bdrcs-plus, lambda: {from: 0.001, to: 10, scale: log}, prune: {from: 0, to: 0.5},"
                + " rank: {from: 1, to: 4}, line: [true, false], search: {budget: 16}");
    Integer[] slices = IntStream.range(0, 16).boxed().toArray(Integer[]::new);
    assertThat(settings)
        .extracting(each -> (int) (4 * (Math.log10((double) each.value("lambda")) + 3)))
        .containsExactlyInAnyOrder(slices);
    assertThat(settings)
        .extracting(each -> (int) (32 * (double) each.value("prune")))
        .containsExactlyInAnyOrder(slices);
    for (int rank : List.of(1, 2, 3, 4)) {
      assertThat(settings).filteredOn(each -> each.value("rank").equals(rank)).hasSize(4);
    }
    assertThat(settings).filteredOn(each -> each.value("line").equals(true)).hasSize(8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "random"})
  void aSeedFixesTheSettingsAndALargerBudgetAddsToThem(String sampler) {
    String method = LAMBDA + ", search: {sampler: " + sampler + ", budget: %d, seed: %d}";
    List<Setting> few = settings(method.formatted(5, 1));
    assertThat(few).hasSize(5).doesNotContainAnyElementsOf(settings(method.formatted(5, 2)));
    assertThat(settings(method.formatted(40, 1)))
        .hasSize(40)
        .startsWith(few.toArray(Setting[]::new))
        .allSatisfy(each -> assertThat((double) each.value("lambda")).isBetween(1e-5, 0.1));
  }

  @Test
  void aBudgetBeyondWhatTheValuesOfferRunsEachOnce() {
    assertThat(settings("name: bdrcs-plus, rank: {from: 1, to: 3}, search: {budget: 20}"))
        .extracting(each -> each.value("rank"))
        .containsExactlyInAnyOrder(1, 2, 3);
  }

  @Test
  void aParameterNamedSearchIsStillAParameter() {
    assertThat(settings("name: bm3d, search: {from: 11, to: 21, step: 10}"))
        .extracting(each -> each.value("search"))
        .containsExactly(11, 21);
    assertThat(settings("name: bm3d, parameters: {search: {from: 5, to: 6}}, search: {budget: 2}"))
        .extracting(each -> each.value("search"))
        .containsExactlyInAnyOrder(5, 6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lambda: {from: 0.1, to: 1}                                        | search: {budget: 32}
          lambda: {from: 0.1, to: 1}, search: {}                            | lacks the key 'budget'
          lambda: {from: 0.1, to: 1}, search: {budget: 0}                   | from 1
          lambda: {from: 0.1, to: 1}, search: {budget: 4, sampler: halton}  | sobol, random
          lambda: {from: 0, to: 1, scale: log}, search: {budget: 4}         | above zero
          lambda: {from: -0.001, to: 1}, search: {budget: 1}                | lambda
          lambda: 0.1, search: {budget: 4}                                  | nothing to sample
          lambda: [0.1, 1], search: 4                                       | must be a mapping
          """)
  void aMistakeIsNamed(String keys, String message) {
    assertThatThrownBy(() -> settings("name: tv, " + keys))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 4", message);
  }

  private List<Setting> settings(String method) {
    return Plans.of(folder, START + "methods: {" + method + "}").rows().stream()
        .map(row -> row.point().setting())
        .toList();
  }
}
