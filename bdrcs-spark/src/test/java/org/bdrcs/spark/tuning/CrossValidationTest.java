package org.bdrcs.spark.tuning;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.bdrcs.spark.reduce.Planted.setting;
import static org.bdrcs.spark.reduce.Planted.testCase;
import static org.bdrcs.spark.reduce.Planted.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.tuning.Tuning.Fold;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CrossValidationTest {
  private static final CrossValidation.Halving HALVING = new CrossValidation.Halving(3, 2);
  private static final CrossValidation LEAVE_ONE_OUT = validation(null, null);

  static Stream<CrossValidation> schemes() {
    return Stream.of(
        LEAVE_ONE_OUT, validation(3, null), validation(null, HALVING), validation(3, HALVING));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aHeldOutImageNeverSwaysItsOwnFoldsChoice(CrossValidation scheme) {
    Random random = new Random(1);
    double[][] scores = new double[9][];
    for (int lambda = 0; lambda < scores.length; lambda++) {
      scores[lambda] = random.doubles(7).toArray();
    }
    List<Entry> honest = grid(scores);
    List<Fold> folds = tune(sweep(honest, scheme), scheme).folds();
    for (Fold fold : folds) {
      // The held-out images now adore one setting, and fail with the one that their fold chose.
      for (double favourite : List.of(1.0, 5.0, 9.0)) {
        List<Entry> rigged = honest.stream().map(entry -> rig(entry, fold, favourite)).toList();
        List<Fold> after = tune(sweep(rigged, scheme), scheme).folds();
        Fold same = after.get(folds.indexOf(fold));
        assertThat(same.choice()).isEqualTo(fold.choice());
        assertThat(same.trainScore()).isEqualTo(fold.trainScore());
        assertThat(after).anyMatch(other -> other.trainScore() > 10);
      }
    }
  }

  @Test
  void eachFoldTakesTheBestMeanOnTheOtherImages() {
    Tuning tuning = tune(grid(new double[][] {{9, 1, 2}, {3, 4, 4}}), LEAVE_ONE_OUT);
    assertThat(tuning.folds())
        .extracting(Fold::name, f -> f.choice().value("lambda"), Fold::trainScore, Fold::testScore)
        .containsExactly(
            tuple("image 0", 2.0, 4.0, 3.0),
            tuple("image 1", 1.0, 5.5, 1.0),
            tuple("image 2", 1.0, 5.0, 2.0));
    assertThat(tuning.heldOut().mean()).isEqualTo(2);
    assertThat(tuning.best().score().mean()).isEqualTo(4);
  }

  @Test
  void capturesOfOneSceneAreHeldOutTogether() {
    List<Entry> entries = new ArrayList<>();
    for (int capture = 0; capture < 20; capture++) {
      var testCase =
          testCase(
              "capture " + capture,
              "scene " + capture % 5,
              "hash",
              Preparation.NONE,
              Planted.motion(7, 30),
              1);
      entries.add(Planted.ok(testCase, setting("m", 1, 1), 1));
      entries.add(Planted.ok(testCase, setting("m", 2, 1), 2));
    }
    assertThat(tune(entries, LEAVE_ONE_OUT).folds()).hasSize(5);
    List<Fold> two = tune(entries, validation(2, null)).folds();
    assertThat(two).extracting(fold -> fold.scenes().size()).containsExactly(3, 2);
    assertThat(two).flatExtracting(Fold::scenes).doesNotHaveDuplicates();
  }

  @Test
  void theCheapestChoiceLiesWithinOnePairedStandardError() {
    // The images differ by 20 dB. Setting 2 is 0.1 ± 0.3 behind, and setting 3 is always 0.5
    // behind.
    Tuning tuning = tune(grid(new double[][] {{0, 20}, {0.2, 19.6}, {-0.5, 19.5}}), LEAVE_ONE_OUT);
    assertThat(tuning.best().setting().value("lambda")).isEqualTo(1.0);
    assertThat(tuning.cheapest().setting().value("lambda")).isEqualTo(2.0);
  }

  @ParameterizedTest
  @CsvSource({"0.396, 0.396, 1", "0.05, 0.45, 1", "0.2, 0.21, 2"})
  void onlyAClearSavingOfTimeDecides(double onX, double onY, double lambda) {
    List<Entry> entries =
        List.of(
            Planted.ok(testCase("x"), setting("m", 1, 1), 0, 0.398),
            Planted.ok(testCase("y"), setting("m", 1, 1), 20, 0.398),
            Planted.ok(testCase("x"), setting("m", 2, 1), 0.2, onX),
            Planted.ok(testCase("y"), setting("m", 2, 1), 19.6, onY));
    assertThat(tune(entries, LEAVE_ONE_OUT).cheapest().setting().value("lambda")).isEqualTo(lambda);
  }

  @Test
  void warnsOnlyOfAChoiceAtTheEdge() {
    assertThat(tune(grid(new double[][] {{1, 1}, {2, 2}, {3, 3}}), LEAVE_ONE_OUT).edges())
        .containsExactly("lambda");
    assertThat(tune(grid(new double[][] {{1, 1}, {5, 5}, {3, 3}}), LEAVE_ONE_OUT).edges())
        .isEmpty();
  }

  @Test
  void aLowerErrorRatioIsBetter() {
    var byRatio = new CrossValidation(List.of("lambda"), Metric.ERROR_RATIO, null, null, List.of());
    Tuning tuning = tune(grid(new double[][] {{1, 1}, {5, 5}}), byRatio);
    assertThat(tuning.folds()).extracting(Fold::testScore).containsExactly(95.0, 95.0);
  }

  @Test
  void aSettingThatFailsIsNotChosenForItsEasyCases() {
    List<Entry> entries = grid(new double[][] {{0, 50, 50}, {1, 2, 2}});
    var point = entries.get(0).point();
    entries.set(0, Planted.failed(point.testCase(), point.setting(), Status.DIVERGED, "planted"));
    Tuning tuning = tune(entries, LEAVE_ONE_OUT);
    assertThat(tuning.best().setting().value("lambda")).isEqualTo(2.0);
    assertThat(tuning.folds().get(0).testScore()).isNaN();
    assertThat(tuning.provisional()).isFalse();

    entries.set(0, entries.get(0).withResult(null));
    assertThat(tune(entries, LEAVE_ONE_OUT).provisional()).isTrue();
  }

  @Test
  void halvingFindsTheSameChoiceWithAFractionOfThePoints() {
    Random random = new Random(2);
    double[][] scores = new double[27][18];
    for (int image = 0; image < 18; image++) {
      double ease = 5 * random.nextGaussian();
      for (int lambda = 0; lambda < 27; lambda++) {
        scores[lambda][image] = ease - Math.abs(lambda - 11) + 0.3 * random.nextGaussian();
      }
    }
    List<Entry> all = grid(scores);
    all.add(Planted.ok(testCase("image 0"), Planted.blind("bystander"), 0));
    CrossValidation scheme = validation(null, HALVING);
    List<Entry> run = sweep(all, scheme);
    assertThat(run.get(run.size() - 1).ok()).isTrue();
    assertThat(run.stream().filter(Entry::ok).count()).isLessThan(all.size() / 3);

    Tuning halved = tune(run, scheme);
    assertThat(halved.provisional()).isFalse();
    assertThat(halved.best().setting().value("lambda")).isEqualTo(12.0);
    assertThat(halved.folds()).isEqualTo(tune(all, LEAVE_ONE_OUT).folds());
    assertThat(halved.candidates()).filteredOn(Tuning.Candidate::finalist).hasSize(3);
  }

  /** Setting i has lambda i + 1, and takes 1 / (i + 1) seconds. */
  private static List<Entry> grid(double[][] scores) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < scores.length; i++) {
      for (int image = 0; image < scores[i].length; image++) {
        var setting = setting("m", i + 1, 1);
        entries.add(
            Planted.ok(testCase("image " + image), setting, scores[i][image], 1.0 / (i + 1)));
      }
    }
    return entries;
  }

  private static Entry rig(Entry entry, Fold fold, double favourite) {
    var point = entry.point();
    if (!fold.scenes().contains(point.testCase().scene())) {
      return entry;
    }
    boolean adored = point.setting().value("lambda").equals(favourite);
    return !adored && point.setting().equals(fold.choice())
        ? Planted.failed(point.testCase(), point.setting(), Status.FAILED, "planted")
        : Planted.ok(point.testCase(), point.setting(), adored ? 1000 : 100);
  }

  /** Reveals results as a sweep would compute them, and drops the rest. */
  private static List<Entry> sweep(List<Entry> truth, CrossValidation scheme) {
    Map<Object, Entry> known = new HashMap<>();
    while (true) {
      List<Entry> state =
          truth.stream().map(e -> known.getOrDefault(e.point(), e.withResult(null))).toList();
      Set<Entry> next =
          HalvingSchedule.next(scheme, new Defaults(Map.of()), state)
              .mapToObj(state::get)
              .collect(toSet());
      if (next.isEmpty()) {
        return state.stream()
            .map(e -> new Entry(e.point(), e.grids(), e.result() == null, e.result()))
            .toList();
      }
      truth.stream()
          .filter(entry -> next.contains(entry.withResult(null)))
          .forEach(entry -> known.put(entry.point(), entry));
    }
  }

  private static Tuning tune(List<Entry> entries, CrossValidation scheme) {
    return Planted.findings(entries, scheme).tunings().get(0);
  }
}
