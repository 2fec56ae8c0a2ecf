package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunWriter;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the dispatcher against executors that only pretend, on a clock of their own. */
class DispatcherTest implements BatchRunner, Monitor {
  private static final Map<String, Double> SECONDS =
      Map.of("identity", 0.001, "tv", 5.0, "scripted", 0.001);

  @TempDir Path folder;
  private final List<Batch> started = new ArrayList<>();

  private final List<String> finished = new ArrayList<>();
  private final List<Double> estimates = new ArrayList<>();

  private long mostImageBytes;
  private int cores = 2;
  private int executors = 1;
  private int lostExecutors;
  private final List<Batch> inFlight = new ArrayList<>();
  private final List<CompletableFuture<?>> jobs = new ArrayList<>();
  private double warmUpSeconds;
  private int mostPerTask = Integer.MAX_VALUE;

  private List<Entry> run(String keys) throws Exception {
    Plans.image(folder.resolve("a.png"), 1);
    Plan plan = Plans.of(folder, "images: a.png\nnoise: 0.1\n" + Plans.BLUR + keys);
    PlanResults results = new PlanResults(plan, Map.of());
    try (RunWriter writer =
        RunWriter.open(folder.resolve("out").toString(), Storage.ofThisProcess(), note -> {})) {
      SampleSelector samples = new SampleSelector(plan, writer);
      assertThat(
              new Dispatcher(
                      this,
                      results,
                      samples,
                      writer.images(Map.of()),
                      writer,
                      this,
                      false,
                      () -> false)
                  .run(results.next()))
          .isTrue();
    }
    assertThat(finished).containsExactlyInAnyOrderElementsOf(plan.points().keySet());
    return results.entries(false);
  }

  @Test
  void costlyPointsGoFirstAndAloneAndCheapOnesTogether() throws Exception {
    run("repetitions: 200\nprepare: {size: [32, 64]}\nmethods: [identity, tv]");
    List<Batch> timed = started.subList(8, started.size());
    assertThat(timed)
        .extracting(DispatcherTest::method)
        .isSortedAccordingTo((a, b) -> b.compareTo(a));
    List<Batch> costly = timed.stream().filter(batch -> method(batch).equals("tv")).toList();
    assertThat(costly).allMatch(batch -> batch.points().size() == 1);
    assertThat(costly).extracting(batch -> -batch.points().get(0).size().area()).isSorted();
    assertThat(timed.size() - costly.size()).isLessThan(40);
  }

  @Test
  void theFirstTimeLeftIsRightDespiteWarmUpAndUnequalMethods() throws Exception {
    warmUpSeconds = 20;
    run("repetitions: 40\nmethods: [identity, tv]");
    assertThat(estimates.get(0)).isNaN();
    // 36 solves of 5 s are then left for 2 cores.
    assertThat(estimates.stream().filter(Double::isFinite).findFirst().orElseThrow())
        .isCloseTo(90, within(5.0));
  }

  @Test
  void keptImagesOnTheirWayToTheDriverAreBoundedOnAnyCluster() throws Exception {
    cores = 1000;
    run("repetitions: 600\nprepare: {size: 1024}\nkeepImages: true\nmethods: identity");
    assertThat(mostImageBytes).isPositive().isLessThan(Dispatcher.MAX_IMAGE_BYTES + (10 << 20));
  }

  @Test
  void whatATaskHandsBackRunsLaterAndOnce() throws Exception {
    mostPerTask = 3;
    assertThat(run("repetitions: 100\nmethods: identity")).allMatch(Entry::ok);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "4, 3"})
  void aDeadlyPointFailsAloneAndCostsFewExecutors(int count, int lost) throws Exception {
    executors = count;
    List<Entry> entries =
        run(
            "methods: [{name: scripted, act: halt}, {name: scripted, offset: {from: 0, to: 1, count: 30}}]");
    assertThat(entries)
        .filteredOn(Entry::failed)
        .singleElement()
        .matches(entry -> deadly(entry.point()));
    assertThat(entries.get(0).result().message()).endsWith("executor lost");
    assertThat(lostExecutors).isEqualTo(lost);
  }

  @Test
  void manyDeadlyPointsTakeNoInnocentOneWithThem() throws Exception {
    executors = 4;
    assertThat(run("repetitions: 10\nmethods: {name: scripted, act: [work, halt, flaky]}"))
        .filteredOn(Entry::failed)
        .hasSize(10)
        .allMatch(entry -> deadly(entry.point()));
  }

  @Test
  void aJobSaysWhatItRuns() throws Exception {
    run("methods: [identity, tv]");
    assertThat(SparkBatches.describe(started)).isEqualTo("2 point(s) of identity, tv on a");
  }

  private static String method(Batch batch) {
    return batch.points().get(0).point().setting().method();
  }

  private static boolean deadly(Point point) {
    return "halt".equals(point.setting().value("act"));
  }

  @Override
  public Future<?> submit(List<Batch> batches) {
    started.addAll(batches);
    inFlight.addAll(batches);
    mostImageBytes = Math.max(mostImageBytes, inFlight.stream().mapToLong(Batch::imageBytes).sum());
    jobs.add(new CompletableFuture<>());
    return jobs.get(jobs.size() - 1);
  }

  /** Ends all that is running. At worst, a deadly point shares its executor with all of it. */
  @Override
  public List<Batch.Result> receive(long millis) {
    boolean lost =
        inFlight.stream()
            .flatMap(batch -> batch.points().stream())
            .anyMatch(planned -> deadly(planned.point()));
    lostExecutors += lost ? 1 : 0;
    List<Batch.Result> arrived = lost ? List.of() : inFlight.stream().map(this::result).toList();
    inFlight.clear();
    jobs.forEach(job -> job.complete(null));
    jobs.clear();
    return arrived;
  }

  private Batch.Result result(Batch batch) {
    int done = Math.min(mostPerTask, batch.points().size());
    List<PointResult> results =
        Collections.nCopies(done, new PointResult(Status.OK, Map.of(), 0, null, null));
    double seconds = done * SECONDS.get(method(batch)) + (batch.id() < 4 ? warmUpSeconds : 0);
    return new Batch.Result(batch.id(), results, Map.of(), Map.of(), seconds, "none");
  }

  @Override
  public int cores() {
    return cores;
  }

  @Override
  public int executors() {
    return executors;
  }

  @Override
  public String lastFailure() {
    return "executor lost";
  }

  @Override
  public boolean isStopped() {
    return false;
  }

  @Override
  public boolean isIdle() {
    return false;
  }

  @Override
  public void note(String message) {}

  @Override
  public void planned(int points) {}

  @Override
  public void finished(Point point, PointResult result, double secondsLeft) {
    finished.add(point.key());
    estimates.add(secondsLeft);
  }
}
