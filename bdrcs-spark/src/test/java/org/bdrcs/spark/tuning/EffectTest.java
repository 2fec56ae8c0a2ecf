package org.bdrcs.spark.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.store.Entry;
import org.junit.jupiter.api.Test;

/** Which parameters matter, on scores whose formula is known. */
class EffectTest {
  @Test
  void onAGridEffectsAreThoseOfAnAnalysisOfVariance() {
    // The three values of a give 0, 3 and 0, with a variance of 2; that of b is 2/3.
    Tuning tuning = tune(grid(), x -> (x[0] == 1 ? 3 : 0) + x[1] + 0.0001 * x[2]);
    assertThat(tuning.effects())
        .extracting(Effect::parameter, Effect::finding)
        .containsExactly(
            tuple("a", Effect.Finding.MATTERS),
            tuple("b", Effect.Finding.MATTERS),
            tuple("c", Effect.Finding.NONE));
    assertThat(
            tuning.effects().stream()
                .flatMapToDouble(e -> DoubleStream.of(e.range(), e.share()))
                .toArray())
        .containsExactly(new double[] {3, 0.75, 2, 0.25, 0, 0}, within(1e-6));
    assertThat(tuning.edges()).containsExactly("b");
  }

  @Test
  void aParameterThatActsOnlyWithAnotherStillMatters() {
    assertThat(tune(grid(), x -> (x[0] - 1) * (x[1] - 1)).effects())
        .filteredOn(effect -> effect.finding() == Effect.Finding.MATTERS)
        .extracting(Effect::parameter)
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void onAGridASmallErraticEffectIsUnclearButASmallSteadyOneMatters() {
    Tuning tuning = tune(grid(), x -> 20 * x[0] + 0.5 * x[1] + 0.2 * (x[0] - 1) * (x[2] - 1));
    assertThat(tuning.effects())
        .extracting(Effect::parameter, Effect::finding)
        .containsExactly(
            tuple("a", Effect.Finding.MATTERS),
            tuple("b", Effect.Finding.MATTERS),
            tuple("c", Effect.Finding.UNCLEAR));
  }

  @Test
  void samplesShowAPeakASlopeAndNothing() {
    Random random = new Random(1);
    List<double[]> samples = Stream.generate(() -> random.doubles(3).toArray()).limit(64).toList();
    Tuning tuning = tune(samples, x -> 4 * x[1] - 8 * Math.pow(x[2] - 0.5, 2));
    assertThat(tuning.effects()).extracting(Effect::parameter).containsExactly("b", "c", "a");
    assertThat(tuning.effects().get(0).range()).isCloseTo(4, within(0.4));
    assertThat(tuning.effects().get(1).range()).isCloseTo(2, within(0.4));
    assertThat(tuning.effects().get(2).finding()).isEqualTo(Effect.Finding.UNCLEAR);
    assertThat(tuning.edges()).containsExactly("b");
  }

  @Test
  void samplesOfAParameterWithoutEffectDoNotMatterByChance() {
    Random random = new Random(2);
    int matters = 0;
    for (int study = 0; study < 200; study++) {
      List<double[]> samples =
          Stream.generate(() -> random.doubles(3).toArray()).limit(32).toList();
      Tuning tuning = tune(samples, x -> 4 * x[0] * x[1]);
      matters +=
          tuning.effects().stream()
                  .anyMatch(e -> e.parameter().equals("c") && e.finding() == Effect.Finding.MATTERS)
              ? 1
              : 0;
    }
    // The test's level is 5%, or 10 of these.
    assertThat(matters).isLessThan(20);
  }

  private static List<double[]> grid() {
    return IntStream.range(0, 27).mapToObj(i -> new double[] {i % 3, i / 3 % 3, i / 9}).toList();
  }

  private static Tuning tune(List<double[]> settings, ToDoubleFunction<double[]> score) {
    List<Entry> entries = new ArrayList<>();
    for (double[] x : settings) {
      Map<String, Object> values = new TreeMap<>(Map.of("a", x[0], "b", x[1], "c", x[2]));
      Setting setting = new Setting("m", "m", "1", values, null, null);
      for (int scene = 0; scene < 3; scene++) {
        entries.add(
            Planted.ok(Planted.testCase("x" + scene), setting, scene + score.applyAsDouble(x)));
      }
    }
    return Planted.findings(entries, null).tunings().get(0);
  }
}
