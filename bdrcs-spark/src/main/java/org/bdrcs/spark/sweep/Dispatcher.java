package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.RestoredFiles;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.store.ImageStore;
import org.bdrcs.spark.store.RunWriter;
import org.jspecify.annotations.Nullable;

/**
 * Submits tasks in waves of one Spark job each, a few at a time, and stores results as they arrive.
 * The points of a task that is lost go to the {@link RetryQueue}.
 */
final class Dispatcher {
  private static final long POLL_MILLIS = 25;
  private static final long WARNING_NANOS = 30_000_000_000L;
  private static final int MIN_WAVE = 4;

  /** Tasks grow longer with the cluster, so that the driver sees at most this many a second. */
  private static final double TASKS_PER_SECOND = 200;

  /**
   * No task starts while the running ones may send this much, which keeps within Spark's 1 GB a
   * job.
   */
  static final long MAX_IMAGE_BYTES = Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 8);

  private record Wave(Future<?> future, List<Integer> batches, RetryQueue.Attempt attempt) {}

  private final BatchRunner runner;
  private final PlanResults results;
  private final SampleSelector samples;
  private final ImageStore images;
  private final RunWriter writer;
  private final Monitor monitor;
  private final boolean failFast;
  private final BooleanSupplier interrupted;
  private final PointQueue queue = new PointQueue();
  private final RetryQueue retries = new RetryQueue();
  private final Map<Integer, Batch> running = new HashMap<>();
  private final List<Wave> waves = new ArrayList<>();
  private final Set<String> backEnds = new TreeSet<>();
  private long imageBytes;
  private int nextId;
  private int cores;
  private int mostCores;
  private boolean anyFailed;
  private boolean warned;
  private long lastResult = System.nanoTime();

  Dispatcher(
      BatchRunner runner,
      PlanResults results,
      SampleSelector samples,
      ImageStore images,
      RunWriter writer,
      Monitor monitor,
      boolean failFast,
      BooleanSupplier interrupted) {
    this.runner = runner;
    this.results = results;
    this.samples = samples;
    this.images = images;
    this.writer = writer;
    this.monitor = monitor;
    this.failFast = failFast;
    this.interrupted = interrupted;
  }

  /** Runs these points, and says whether it got to their end. */
  boolean run(List<PlannedPoint> points) throws IOException, InterruptedException {
    monitor.planned(points.size());
    queue.addAll(points);
    try {
      while (!queue.isEmpty() || !retries.isEmpty() || !waves.isEmpty()) {
        if (interrupted.getAsBoolean() || (failFast && anyFailed)) {
          receive(0);
          return false;
        }
        if (runner.isStopped()) {
          throw new IOException(
              "Spark stopped before the sweep was done (see "
                  + SparkLog.FILE_NAME
                  + "); run the same command again, which resumes");
        }
        submit();
        // Listed before receiving, so that all results of these waves have arrived.
        List<Wave> ended = waves.stream().filter(wave -> wave.future.isDone()).toList();
        receive(ended.isEmpty() ? POLL_MILLIS : 0);
        for (Wave wave : ended) {
          retire(wave);
        }
        writer.sync();
        warnIfNoExecutors();
      }
      return !(failFast && anyFailed);
    } finally {
      if (!runner.isStopped()) {
        waves.forEach(wave -> wave.future.cancel(true));
      }
    }
  }

  /** The FFT back ends that have computed results. */
  Set<String> backEnds() {
    return backEnds;
  }

  int mostCores() {
    return mostCores;
  }

  private void submit() {
    cores = runner.cores();
    mostCores = Math.max(mostCores, cores);
    double seconds = Math.max(1, cores / TASKS_PER_SECOND);
    while (running.size() <= 2 * cores && imageBytes < MAX_IMAGE_BYTES && !queue.isEmpty()) {
      List<Batch> batches = new ArrayList<>();
      while (batches.size() < Math.max(MIN_WAVE, cores)
          && imageBytes < MAX_IMAGE_BYTES
          && !queue.isEmpty()) {
        batches.add(start(queue.take(seconds, cores), seconds));
      }
      submit(batches, RetryQueue.Attempt.FIRST);
    }
    while (queue.isEmpty() && !retries.isEmpty() && imageBytes < MAX_IMAGE_BYTES) {
      Optional<RetryQueue.Retry> retry =
          retries.poll(waves.stream().map(Wave::attempt).toList(), runner.executors());
      if (retry.isEmpty()) {
        break;
      }
      submit(List.of(start(List.of(retry.get().planned()), seconds)), retry.get().attempt());
    }
  }

  private void submit(List<Batch> batches, RetryQueue.Attempt attempt) {
    waves.add(new Wave(runner.submit(batches), batches.stream().map(Batch::id).toList(), attempt));
  }

  private Batch start(List<PlannedPoint> points, double seconds) {
    Set<String> shown =
        points.stream()
            .map(planned -> planned.point().key())
            .filter(samples::shows)
            .collect(Collectors.toSet());
    double threshold = samples.threshold(points.get(0).point().setting().label());
    Batch batch = new Batch(nextId++, points, 2 * seconds, failFast, shown, threshold);
    running.put(batch.id(), batch);
    imageBytes += batch.imageBytes();
    return batch;
  }

  /** The batch, unless it has ended before. */
  private @Nullable Batch end(int id) {
    Batch batch = running.remove(id);
    imageBytes -= batch == null ? 0 : batch.imageBytes();
    return batch;
  }

  private void receive(long millis) throws IOException, InterruptedException {
    for (Batch.Result batchResult : runner.receive(millis)) {
      accept(batchResult);
    }
  }

  private void accept(Batch.Result batchResult) throws IOException {
    Batch batch = end(batchResult.batch());
    if (batch == null) {
      return;
    }
    lastResult = System.nanoTime();
    backEnds.add(batchResult.fft());
    List<PlannedPoint> done = batch.points().subList(0, batchResult.results().size());
    queue.learn(done, batchResult.seconds());
    queue.putBack(batch.points().subList(done.size(), batch.points().size()));
    for (int i = 0; i < done.size(); i++) {
      PointResult result = batchResult.results().get(i);
      record(done.get(i), result);
      String key = done.get(i).point().key();
      RestoredFiles files = batchResult.images().get(key);
      if (files != null) {
        images.put(key, files);
      }
      byte[] sampleImages = batchResult.samples().get(key);
      if (sampleImages != null) {
        samples.offer(done.get(i).point(), result, sampleImages);
      }
    }
  }

  private void retire(Wave wave) throws IOException, InterruptedException {
    waves.remove(wave);
    for (int id : wave.batches) {
      Batch lost = end(id);
      if (lost != null && wave.attempt == RetryQueue.Attempt.ALONE && !runner.isStopped()) {
        record(lost.points().get(0), PointResult.failure(Status.FAILED, 0, reason(wave.future)));
      } else if (lost != null) {
        retries.add(lost.points(), wave.attempt);
      }
    }
  }

  private void record(PlannedPoint planned, PointResult result) throws IOException {
    // Ctrl-C also kills external programs, which must not be stored as their failure.
    if (result.ok() || !interrupted.getAsBoolean()) {
      anyFailed |= !result.ok();
      if (results.record(planned.point().key(), result)) {
        writer.add(planned.point(), result);
      }
      queue.finish(planned);
      monitor.finished(planned.point(), result, queue.secondsLeft(cores));
    }
  }

  private String reason(Future<?> ended) throws InterruptedException {
    String failure;
    try {
      ended.get();
      failure = runner.lastFailure();
    } catch (ExecutionException | CancellationException aborted) {
      failure = Objects.requireNonNullElse(aborted.getCause(), aborted).getMessage();
    }
    return "its task was lost, also when it ran alone: "
        + String.valueOf(failure).lines().findFirst().orElse("");
  }

  /** Spark reports this only in its log. */
  private void warnIfNoExecutors() {
    if (System.nanoTime() - lastResult > WARNING_NANOS) {
      lastResult = System.nanoTime();
      if (runner.isIdle() && !warned) {
        warned = true;
        monitor.note(
            "waiting for executors; has the cluster free cores, and memory for spark.executor.memory?");
      }
    }
  }
}
