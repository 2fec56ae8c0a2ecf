package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.GridPoint;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Trial;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunWriter;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.trial.Status;
import org.bdrcs.spark.trial.TrialResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the dispatcher against executors that only pretend, on a clock of their own. */
class DispatcherTest implements BatchRunner, Monitor {
  private static final Map<String, Double> SECONDS =
      Map.of("identity", 0.001, "tv", 5.0, "scripted", 0.001);

  @TempDir Path folder;
  private final List<Batch> started = new ArrayList<>();
  private final List<Batch.Result> outbox = new ArrayList<>();
  private final List<String> finished = new ArrayList<>();
  private final List<Double> estimates = new ArrayList<>();
  private long imageBytes;
  private long mostImageBytes;
  private int cores = 2;
  private double warmUpSeconds;
  private int mostPerTask = Integer.MAX_VALUE;

  private List<Entry> run(String keys) throws Exception {
    Plans.image(folder.resolve("a.png"), 1);
    Plan plan = Plans.of(folder, "images: a.png\nnoise: 0.1\n" + Plans.BLUR + keys);
    PlanResults results = new PlanResults(plan, Map.of());
    try (RunWriter writer =
        RunWriter.open(folder.resolve("out").toString(), Storage.ofThisProcess())) {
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
    assertThat(finished).containsExactlyInAnyOrderElementsOf(plan.trials().keySet());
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
    assertThat(costly).allMatch(batch -> batch.trials().size() == 1);
    assertThat(costly).extracting(batch -> -batch.trials().get(0).size().area()).isSorted();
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

  @Test
  void onlyTheTrialThatKillsItsExecutorIsRecordedAsFailed() throws Exception {
    List<Entry> entries =
        run("repetitions: 10\nmethods: {name: scripted, act: [work, throw, flaky]}");
    assertThat(entries)
        .filteredOn(Entry::failed)
        .hasSize(10)
        .allMatch(entry -> deadly(entry.point()));
    assertThat(entries.get(1).result().message()).endsWith("executor lost");
  }

  private static String method(Batch batch) {
    return batch.trials().get(0).point().solver().method();
  }

  private static boolean deadly(GridPoint point) {
    return "throw".equals(point.solver().value("act"));
  }

  @Override
  public Future<?> submit(List<Batch> batches) {
    for (Batch batch : batches) {
      started.add(batch);
      imageBytes += batch.imageBytes();
      mostImageBytes = Math.max(mostImageBytes, imageBytes);
      List<Trial> done = batch.trials().stream().limit(mostPerTask).toList();
      if (done.stream().anyMatch(trial -> deadly(trial.point()))) {
        return CompletableFuture.failedFuture(new IllegalStateException("executor lost"));
      }
      List<TrialResult> results =
          done.stream().map(trial -> new TrialResult(Status.OK, Map.of(), 0, null, null)).toList();
      double seconds =
          done.size() * SECONDS.get(method(batch)) + (batch.id() < 4 ? warmUpSeconds : 0);
      outbox.add(new Batch.Result(batch.id(), results, Map.of(), Map.of(), seconds, "none"));
    }
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public List<Batch.Result> receive(long millis) {
    List<Batch.Result> arrived = List.copyOf(outbox);
    outbox.clear();
    imageBytes = 0;
    return arrived;
  }

  @Override
  public int cores() {
    return cores;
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
  public void planned(int trials) {}

  @Override
  public void finished(GridPoint point, TrialResult result, double secondsLeft) {
    finished.add(point.key());
    estimates.add(secondsLeft);
  }
}
