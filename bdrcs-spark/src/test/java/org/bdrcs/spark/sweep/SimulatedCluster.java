package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.Job;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunWriter;

/**
 * Executors that only pretend, under the real dispatcher and the real store. Like Spark, they start
 * tasks in the order of their submission. Their clock runs on while the driver computes, and jumps
 * while it waits.
 */
final class SimulatedCluster implements Executors, Monitor {
  /** What Spark takes to start a task and to bring back its result. */
  private static final double LATENCY_SECONDS = 0.02;

  private record Pending(Task task, CompletableFuture<?> job, AtomicInteger left, double since) {}

  private record Running(Pending pending, Task.Result result, double end) {}

  final List<Task> started = new ArrayList<>();
  final List<String> finished = new ArrayList<>();
  final List<Double> estimates = new ArrayList<>();

  int cores = 2;
  int executors = 1;
  int mostGroups = Integer.MAX_VALUE;
  boolean reachFolder = true;

  /** The share of the driver's real time that counts. Tests leave it out, to be repeatable. */
  double driverShare;

  ToDoubleFunction<Point> seconds = point -> 1;
  ToDoubleFunction<Point> score = point -> 0;
  Predicate<Point> deadly = point -> false;

  int lostExecutors;
  long mostCarriedBytes;
  private final Deque<Pending> waiting = new ArrayDeque<>();
  private final PriorityQueue<Running> running =
      new PriorityQueue<>(Comparator.comparingDouble(Running::end));
  private final PriorityQueue<Double> freeSince = new PriorityQueue<>();
  private Recorder recorder;
  private double clock;
  private long realTime;
  private double busy;
  private double lastEnd;

  /** Runs a plan into a folder, and returns its points with their results. */
  List<Entry> run(Plan plan, Path out) throws IOException, InterruptedException {
    freeSince.addAll(Collections.nCopies(cores, 0.0));
    PlanResults results = new PlanResults(plan, RunFolder.of(out));
    try (RunWriter writer =
        new RunWriter(new RunFolder(out.toString(), Storage.ofThisProcess()), note -> {})) {
      recorder = new Recorder(plan, Job.of(plan), writer, results, this, false, () -> false);
      List<PlannedPoint> first = results.next();
      realTime = System.nanoTime();
      return results.entries(new Dispatcher(this, recorder, this).run(first, results::next));
    }
  }

  /** The seconds from the dispatcher's start to the last result. */
  double elapsed() {
    return lastEnd;
  }

  /** The share of the cores' time that went to points. */
  double busyShare() {
    return busy / cores / lastEnd;
  }

  @Override
  public double now() {
    long real = System.nanoTime();
    clock += driverShare * (real - realTime) / 1e9;
    realTime = real;
    return clock;
  }

  @Override
  public Future<?> submit(List<Task> tasks) {
    started.addAll(tasks);
    CompletableFuture<?> job = new CompletableFuture<>();
    AtomicInteger left = new AtomicInteger(tasks.size());
    tasks.forEach(task -> waiting.add(new Pending(task, job, left, now())));
    if (!reachFolder) {
      Stream<Pending> all = Stream.concat(waiting.stream(), running.stream().map(Running::pending));
      mostCarriedBytes =
          Math.max(mostCarriedBytes, all.mapToLong(each -> recorder.carriedBytes(each.task)).sum());
    }
    return job;
  }

  @Override
  public List<Task.Result> receive(long millis) {
    startTasks();
    if (millis > 0 && !running.isEmpty()) {
      clock = Math.max(now(), running.peek().end);
    }
    List<Task.Result> arrived = new ArrayList<>();
    while (!running.isEmpty() && running.peek().end <= clock) {
      Running done = running.remove();
      if (done.pending.task.points().stream().map(PlannedPoint::point).anyMatch(deadly)) {
        // At worst, a deadly point shares its executor with all that is running.
        lostExecutors++;
        running.forEach(other -> end(other.pending, done.end));
        running.clear();
      } else {
        arrived.add(done.result);
      }
      end(done.pending, done.end);
      startTasks();
    }
    // The simulation's own work is not the driver's.
    realTime = System.nanoTime();
    return arrived;
  }

  private void end(Pending pending, double time) {
    freeSince.add(time);
    lastEnd = Math.max(lastEnd, time);
    if (pending.left.decrementAndGet() == 0) {
      pending.job.complete(null);
    }
  }

  private void startTasks() {
    while (!waiting.isEmpty() && !freeSince.isEmpty()) {
      Pending next = waiting.remove();
      List<PointResult> results = new ArrayList<>();
      List<Double> costs = new ArrayList<>();
      double cost = 0;
      for (List<PlannedPoint> group : next.task.groups()) {
        if (costs.size() < mostGroups && cost <= next.task.seconds()) {
          costs.add(seconds.applyAsDouble(group.get(0).point()));
          cost += costs.get(costs.size() - 1);
          group.forEach(planned -> results.add(result(planned.point())));
        }
      }
      busy += cost;
      Task.Result result =
          new Task.Result(
              next.task.id(), results, costs, Map.of(), Map.of(), reachFolder, false, false);
      running.add(
          new Running(
              next, result, Math.max(next.since, freeSince.remove()) + LATENCY_SECONDS + cost));
    }
  }

  private PointResult result(Point point) {
    return new PointResult(
        Status.OK, Map.of(Metric.ISNR, score.applyAsDouble(point)), 0, null, null);
  }

  @Override
  public int cores() {
    return cores;
  }

  @Override
  public int count() {
    return executors;
  }

  @Override
  public Optional<Supplier<byte[]>> send(String location) {
    return Optional.empty();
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
  public void finished(Point point, PointResult result) {
    finished.add(point.key());
  }

  @Override
  public void secondsLeft(double left) {
    estimates.add(clock + left);
  }
}
