package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DispatcherTest {
  private static final Map<String, Double> SECONDS =
      Map.of("identity", 0.001, "tv", 5.0, "wiener", 0.5, "scripted", 0.001);

  @TempDir Path folder;
  private final SimulatedCluster cluster = new SimulatedCluster();

  @BeforeEach
  void setCosts() {
    cluster.seconds = point -> SECONDS.get(point.setting().method());
    cluster.deadly = point -> "halt".equals(point.setting().value("act"));
  }

  private List<Entry> run(String keys) throws Exception {
    for (int seed = 1; seed <= 9; seed++) {
      Plans.image(folder.resolve(seed + ".png"), seed);
    }
    String images = keys.contains("images") ? "" : "images: 1.png\n";
    Plan plan = Plans.of(folder, images + "noise: 0.1\n" + Plans.BLUR + keys);
    List<Entry> entries = cluster.run(plan, folder.resolve("out"));
    assertThat(cluster.finished)
        .containsExactlyInAnyOrderElementsOf(
            entries.stream()
                .filter(entry -> !entry.dropped())
                .map(entry -> entry.point().key())
                .toList());
    return entries;
  }

  @Test
  void aTaskIsAWholeCaseOnceCostsAreKnownAndUntilTheEndIsNear() throws Exception {
    run("repetitions: 200\nmethods: [identity, tv, wiener]");

    Map<Case, Long> tasksOfCase =
        cluster.started.stream()
            .flatMap(task -> cases(task).stream())
            .collect(groupingBy(each -> each, Collectors.counting()));
    assertThat(tasksOfCase).hasSize(200);
    assertThat(tasksOfCase.values()).filteredOn(count -> count == 1).hasSizeGreaterThan(180);
    assertThat(cluster.started).filteredOn(task -> cases(task).size() == 1).hasSizeGreaterThan(200);
  }

  @Test
  void cheapCasesShareATaskAndLargeImagesGoFirst() throws Exception {
    run("repetitions: 1000\nprepare: {size: [32, 64]}\nmethods: identity");

    assertThat(cluster.started)
        .hasSizeLessThan(100)
        .extracting(task -> -task.points().get(0).size().area())
        .isSorted();
  }

  @Test
  void aCostlyCaseIsDividedButNeverBetweenPointsThatShareAnEstimate() throws Exception {
    cluster.seconds = point -> 3;
    run(
        "kernelSize: 9\nmethods: {name: unl0, lambda: {from: 1e-3, to: 0.1, count: 50}, smoothing: [1e-4, 1e-3], finish: [own, tv]}");

    assertThat(cluster.started)
        .allMatch(task -> task.groups().size() * 3 <= CaseQueue.LONGEST_SECONDS);
    assertThat(cluster.started.stream().flatMap(task -> task.groups().stream()))
        .hasSize(50)
        .allMatch(group -> group.size() == 4);
  }

  @Test
  void theCoresFinishTogetherThoughOneMethodIsFarCostlier() throws Exception {
    cluster.cores = 50;
    cluster.seconds = point -> point.setting().method().equals("tv") ? 60 : 1;
    run(
        "repetitions: 125\nmethods: [tv, {name: wiener, lambda: {from: 1e-3, to: 0.1, count: 30}}]");

    // In the order of the cases, half of the cores would idle through the last minute.
    assertThat(cluster.busyShare()).isGreaterThan(0.95);
  }

  @Test
  void theFirstTimeLeftIsRightDespiteWarmUpAndUnequalMethods() throws Exception {
    AtomicInteger calls = new AtomicInteger();
    cluster.seconds =
        point -> SECONDS.get(point.setting().method()) + (calls.getAndIncrement() < 4 ? 20 : 0);
    run("repetitions: 40\nmethods: [identity, tv]");

    assertThat(cluster.estimates.get(0)).isNaN();
    assertThat(cluster.estimates.stream().filter(Double::isFinite).findFirst().orElseThrow())
        .isCloseTo(cluster.elapsed(), within(5.0));
  }

  @Test
  void aSearchGoesOnToItsNextRungWhileAnotherIsStillAtItsFirst() throws Exception {
    cluster.cores = 100;
    cluster.score = point -> -(Double) point.setting().value("lambda");
    String values = "lambda: {from: 1e-3, to: 0.1, count: 9}";
    List<Entry> entries =
        run(
            "images: '?.png'\nmethods: [{name: tv, %1$s}, {name: wiener, %1$s}]\ncrossValidate: {halving: {factor: 3, firstRung: 1}}"
                .formatted(values));

    assertThat(entries).noneMatch(Entry::missing).filteredOn(Entry::dropped).hasSizeGreaterThan(80);
    Map<String, String> methods =
        entries.stream()
            .collect(
                Collectors.toMap(
                    entry -> entry.point().key(), entry -> entry.point().setting().method()));
    assertThat(cluster.finished).map(methods::get).isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void keptImagesOnTheirWayToTheDriverAreBoundedOnAnyCluster() throws Exception {
    cluster.cores = 1000;
    cluster.reachFolder = false;
    run("repetitions: 600\nprepare: {size: 1024}\nkeepImages: true\nmethods: identity");

    assertThat(cluster.mostCarriedBytes)
        .isPositive()
        .isLessThan(Dispatcher.MAX_CARRIED_BYTES + (20 << 20));
  }

  @Test
  void executorsThatWriteKeptImagesThemselvesAreNotHeldBack() throws Exception {
    cluster.cores = 300;
    run("repetitions: 600\nprepare: {size: 1024}\nkeepImages: true\nmethods: tv");

    // One round shows that they can write, and two do the rest.
    assertThat(cluster.elapsed()).isLessThan(3.5 * SECONDS.get("tv"));
  }

  @Test
  void whatATaskHandsBackRunsLaterAndOnce() throws Exception {
    cluster.mostGroups = 3;

    assertThat(run("repetitions: 100\nmethods: identity")).allMatch(Entry::ok);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "4, 3"})
  void aDeadlyPointFailsAloneAndCostsFewExecutors(int count, int lost) throws Exception {
    cluster.executors = count;

    List<Entry> entries =
        run(
            "methods: [{name: scripted, act: halt}, {name: scripted, offset: {from: 0, to: 1, count: 30}}]");

    assertThat(entries)
        .filteredOn(Entry::failed)
        .singleElement()
        .matches(entry -> cluster.deadly.test(entry.point()));
    assertThat(entries.get(0).result().message()).endsWith("executor lost");
    assertThat(cluster.lostExecutors).isEqualTo(lost);
  }

  @Test
  void manyDeadlyPointsTakeNoInnocentOneWithThem() throws Exception {
    cluster.executors = 4;

    assertThat(run("repetitions: 10\nmethods: {name: scripted, act: [work, halt, flaky]}"))
        .filteredOn(Entry::failed)
        .hasSize(10)
        .allMatch(entry -> cluster.deadly.test(entry.point()));
  }

  @Test
  void aJobSaysWhatItRuns() throws Exception {
    run("methods: [identity, tv]");

    assertThat(SparkExecutors.describe(cluster.started))
        .isEqualTo("2 point(s) of identity, tv on 1");
  }

  private static Set<Case> cases(Task task) {
    return task.points().stream().map(planned -> planned.point().testCase()).collect(toSet());
  }
}
