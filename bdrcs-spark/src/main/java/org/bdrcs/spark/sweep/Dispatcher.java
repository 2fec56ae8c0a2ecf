package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Spark supplied with tasks, in waves of one job each, and passes on their results as they
 * arrive. The points of a task that is lost go to the {@link RetryQueue}.
 */
final class Dispatcher {
  private static final long POLL_MILLIS = 25;
  private static final double WARNING_SECONDS = 30;
  private static final int MIN_WAVE = 4;

  /**
   * No task starts while the running ones may carry this much, which keeps within Spark's 1 GB a
   * job.
   */
  static final long MAX_CARRIED_BYTES = Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 8);

  /** Halving goes over every point to find the next ones, so it gets this share of the time. */
  private static final double PLANNING_SHARE = 0.2;

  private record Wave(Future<?> future, List<Integer> tasks, RetryQueue.Attempt attempt) {}

  private final Executors executors;
  private final Recorder recorder;
  private final Monitor monitor;
  private final CaseQueue queue = new CaseQueue();
  private final RetryQueue retries = new RetryQueue();
  private final Map<Integer, Task> running = new HashMap<>();
  private final List<Wave> waves = new ArrayList<>();
  private final Set<String> said = new HashSet<>();
  private boolean reachFolder;
  private boolean sendInputs;
  private long carriedBytes;
  private int nextId;
  private int mostCores;
  private double lastResult;

  Dispatcher(Executors executors, Recorder recorder, Monitor monitor) {
    this.executors = executors;
    this.recorder = recorder;
    this.monitor = monitor;
    lastResult = executors.now();
  }

  /**
   * Runs points, and says whether it got to their end.
   *
   * @param more gives further points that the results so far call for
   */
  boolean run(List<PlannedPoint> first, Supplier<List<PlannedPoint>> more)
      throws IOException, InterruptedException {
    monitor.planned(first.size());
    queue.addAll(first);
    boolean news = false;
    double nextPlanning = Double.NEGATIVE_INFINITY;
    try {
      while (!recorder.wantsToStop()) {
        if (executors.isStopped()) {
          throw new IOException(
              "Spark stopped before the sweep was done (see "
                  + SparkLog.FILE_NAME
                  + "); run the same command again, which resumes");
        }
        // A search whose rung is complete goes on while others are still at theirs.
        if (news && queue.isEmpty() && (running.isEmpty() || executors.now() >= nextPlanning)) {
          double began = executors.now();
          List<PlannedPoint> points = more.get();
          nextPlanning = began + (executors.now() - began) / PLANNING_SHARE;
          news = false;
          monitor.planned(points.size());
          queue.addAll(points);
        }
        if (queue.isEmpty() && retries.isEmpty() && waves.isEmpty()) {
          return true;
        }
        submit();
        // Listed before receiving, so that all results of these waves have arrived.
        List<Wave> ended = waves.stream().filter(wave -> wave.future.isDone()).toList();
        news |= receive(ended.isEmpty() ? POLL_MILLIS : 0) || !ended.isEmpty();
        for (Wave wave : ended) {
          retire(wave);
        }
        recorder.sync();
        warnIfNoExecutors();
      }
      receive(0);
      return false;
    } finally {
      if (!executors.isStopped()) {
        waves.forEach(wave -> wave.future.cancel(true));
      }
    }
  }

  int mostCores() {
    return mostCores;
  }

  private void submit() {
    int cores = executors.cores();
    mostCores = Math.max(mostCores, cores);
    while (running.size() <= 2 * cores && hasRoom() && !queue.isEmpty()) {
      List<Task> tasks = new ArrayList<>();
      while (tasks.size() < Math.max(MIN_WAVE, cores / 4) && hasRoom() && !queue.isEmpty()) {
        tasks.add(start(queue.take(cores)));
      }
      submit(tasks, RetryQueue.Attempt.FIRST);
    }
    while (queue.isEmpty() && !retries.isEmpty() && hasRoom()) {
      Optional<RetryQueue.Retry> retry =
          retries.poll(waves.stream().map(Wave::attempt).toList(), executors.count());
      if (retry.isEmpty()) {
        break;
      }
      submit(List.of(start(List.of(List.of(retry.get().planned())))), retry.get().attempt());
    }
  }

  private boolean hasRoom() {
    return reachFolder || carriedBytes < MAX_CARRIED_BYTES;
  }

  private void submit(List<Task> tasks, RetryQueue.Attempt attempt) {
    waves.add(new Wave(executors.submit(tasks), tasks.stream().map(Task::id).toList(), attempt));
  }

  private Task start(List<List<PlannedPoint>> groups) {
    List<PlannedPoint> points = groups.stream().flatMap(List::stream).toList();
    Map<String, Supplier<byte[]>> sent = new HashMap<>();
    recorder
        .files(points, sendInputs, !reachFolder)
        .forEach(location -> executors.send(location).ifPresent(file -> sent.put(location, file)));
    Task task =
        new Task(
            nextId++,
            groups,
            2 * CaseQueue.LONGEST_SECONDS,
            recorder.wishes(points),
            sent,
            !sendInputs);
    running.put(task.id(), task);
    carriedBytes += recorder.carriedBytes(task);
    return task;
  }

  /** The task, unless it has ended before. */
  private @Nullable Task end(int id) {
    Task task = running.remove(id);
    carriedBytes -= task == null ? 0 : recorder.carriedBytes(task);
    return task;
  }

  /** Says whether anything arrived. */
  private boolean receive(long millis) throws IOException, InterruptedException {
    List<Task.Result> arrived = executors.receive(millis);
    for (Task.Result result : arrived) {
      Task task = end(result.task());
      if (task != null) {
        accept(task, result);
      }
    }
    if (!arrived.isEmpty()) {
      lastResult = executors.now();
      int busy = queue.isEmpty() ? Math.min(mostCores, running.size()) : mostCores;
      monitor.secondsLeft(queue.secondsLeft() / Math.max(1, busy));
    }
    return !arrived.isEmpty();
  }

  private void accept(Task task, Task.Result result) throws IOException {
    int done = result.seconds().size();
    for (int i = 0; i < done; i++) {
      queue.learn(task.groups().get(i), result.seconds().get(i));
    }
    queue.putBack(task.groups().subList(done, task.groups().size()));
    reachFolder = result.reachedFolder();
    if (result.asksForInputs()) {
      sendInputs = true;
      sayOnce("an executor cannot read the input files, so the driver sends them");
    }
    if (result.waited()) {
      sayOnce("an executor's heap is too small for all its cores, so it runs fewer points at once");
    }
    recorder.record(task.points(), result);
  }

  private void retire(Wave wave) throws IOException, InterruptedException {
    waves.remove(wave);
    for (int id : wave.tasks) {
      Task lost = end(id);
      if (lost != null && wave.attempt == RetryQueue.Attempt.ALONE && !executors.isStopped()) {
        recorder.record(
            lost.points().get(0), PointResult.failure(Status.FAILED, 0, reason(wave.future)));
      } else if (lost != null) {
        retries.add(lost.points(), wave.attempt);
      }
    }
  }

  private String reason(Future<?> ended) throws InterruptedException {
    String failure;
    try {
      ended.get();
      failure = executors.lastFailure();
    } catch (ExecutionException | CancellationException aborted) {
      failure = Objects.requireNonNullElse(aborted.getCause(), aborted).getMessage();
    }
    return "its task was lost, also when it ran alone: "
        + String.valueOf(failure).lines().findFirst().orElse("");
  }

  /** Spark reports this only in its log. */
  private void warnIfNoExecutors() {
    if (executors.now() - lastResult > WARNING_SECONDS) {
      lastResult = executors.now();
      if (executors.isIdle()) {
        sayOnce(
            "waiting for executors; has the cluster free cores, and memory for spark.executor.memory?");
      }
    }
  }

  private void sayOnce(String note) {
    if (said.add(note)) {
      monitor.note(note);
    }
  }
}
