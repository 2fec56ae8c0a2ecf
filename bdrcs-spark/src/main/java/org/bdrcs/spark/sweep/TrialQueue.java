package org.bdrcs.spark.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.image.Size;
import org.bdrcs.spark.grid.Job;
import org.bdrcs.spark.grid.Solver;

/**
 * The jobs that have not started, costliest first.
 *
 * <p>A job's cost is its weight times its method's seconds per weight, which is learnt as results
 * arrive. Each method is first timed a few times, one job to a task.
 */
final class TrialQueue {
  private static final int MAX_BATCH = 1_000;
  private static final long MAX_BATCH_IMAGE_BYTES = 8 << 20;
  private static final double LEARNING_RATE = 0.3;

  /** The first timings include class loading and compilation, so the least of these many counts. */
  private static final int WARM_UP = 4;

  private static final class MethodQueue {
    final Deque<Job> jobs = new ArrayDeque<>();
    double rate = Double.POSITIVE_INFINITY;
    int taken;
    int timed;
    int unfinished;
    double unfinishedWeight;

    double nextCost() {
      return taken < WARM_UP ? Double.POSITIVE_INFINITY : rate * weight(jobs.getFirst());
    }
  }

  private final Map<String, MethodQueue> lines = new LinkedHashMap<>();

  /** The sort is stable, so jobs that share an image and a blur stay together. */
  void addAll(Collection<Job> jobs) {
    jobs.stream()
        .sorted(Comparator.comparingDouble(TrialQueue::weight).reversed())
        .forEach(
            job -> {
              MethodQueue line = line(job);
              line.jobs.addLast(job);
              line.unfinished++;
              line.unfinishedWeight += weight(job);
            });
  }

  /** Takes back jobs that a task did not get to. */
  void putBack(List<Job> jobs) {
    for (int i = jobs.size() - 1; i >= 0; i--) {
      line(jobs.get(i)).jobs.addFirst(jobs.get(i));
    }
  }

  /** Notes that these jobs of one method took this long together. */
  void learn(List<Job> jobs, double seconds) {
    MethodQueue line = line(jobs.get(0));
    double rate = seconds / jobs.stream().mapToDouble(TrialQueue::weight).sum();
    line.rate =
        line.timed++ < WARM_UP
            ? Math.min(rate, line.rate)
            : line.rate + LEARNING_RATE * (rate - line.rate);
  }

  /** Notes that a job has its result, whether or not it was timed. */
  void finish(Job job) {
    MethodQueue line = line(job);
    line.unfinished--;
    line.unfinishedWeight -= weight(job);
  }

  /** The time that the unfinished jobs will take. NaN until all their methods have warmed up. */
  double secondsLeft(int cores) {
    double seconds = 0;
    int jobs = 0;
    for (MethodQueue line : lines.values()) {
      if (line.unfinished > 0) {
        seconds += line.timed < WARM_UP ? Double.NaN : line.rate * line.unfinishedWeight;
        jobs += line.unfinished;
      }
    }
    return seconds / Math.min(cores, jobs);
  }

  boolean isEmpty() {
    return lines.values().stream().allMatch(line -> line.jobs.isEmpty());
  }

  /** The costliest job, with as many more of its method as fit in this time. */
  List<Job> take(double seconds, int cores) {
    MethodQueue line =
        lines.values().stream()
            .filter(each -> !each.jobs.isEmpty())
            .max(
                Comparator.comparingDouble(MethodQueue::nextCost)
                    .thenComparingInt(each -> -each.taken))
            .orElseThrow();
    // Batches shrink towards the end, so that the cores finish together.
    int most = Math.min(MAX_BATCH, line.jobs.size() / (2 * cores));
    long bytes = 0;
    List<Job> batch = new ArrayList<>();
    double cost = 0;
    do {
      cost += line.nextCost();
      bytes += Batch.imageBytes(line.jobs.getFirst());
      batch.add(line.jobs.removeFirst());
    } while (batch.size() < most
        && bytes < MAX_BATCH_IMAGE_BYTES
        && cost + line.nextCost() <= seconds);
    line.taken++;
    return batch;
  }

  private MethodQueue line(Job job) {
    return lines.computeIfAbsent(job.point().solver().label(), absent -> new MethodQueue());
  }

  /** A guess: time grows with the pixels, with the rank, and slowly with the kernel size. */
  private static double weight(Job job) {
    Solver solver = job.point().solver();
    double rank =
        solver.value("rank") instanceof Number number ? Math.max(1, number.doubleValue()) : 1;
    int box = solver.box().map(Size::longerSide).orElse(25);
    return job.size().area() * rank * Math.log(2.0 + box);
  }
}
