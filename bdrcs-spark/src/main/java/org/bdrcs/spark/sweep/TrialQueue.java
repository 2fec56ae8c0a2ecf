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
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.grid.Trial;

/**
 * The trials that have not started, costliest first.
 *
 * <p>A trial's cost is its weight times its method's seconds per weight, which is learnt as results
 * arrive. Each method is first timed a few times, one trial to a task.
 */
final class TrialQueue {
  private static final int MAX_BATCH = 1_000;
  private static final long MAX_BATCH_IMAGE_BYTES = 8 << 20;
  private static final double LEARNING_RATE = 0.3;

  /** The first timings include class loading and compilation, so the least of these many counts. */
  private static final int WARM_UP = 4;

  private static final class MethodQueue {
    final Deque<Trial> trials = new ArrayDeque<>();
    double rate = Double.POSITIVE_INFINITY;
    int taken;
    int timed;
    int unfinished;
    double unfinishedWeight;

    double nextCost() {
      return taken < WARM_UP ? Double.POSITIVE_INFINITY : rate * weight(trials.getFirst());
    }
  }

  private final Map<String, MethodQueue> lines = new LinkedHashMap<>();

  /** The sort is stable, so trials that share an image and a blur stay together. */
  void addAll(Collection<Trial> trials) {
    trials.stream()
        .sorted(Comparator.comparingDouble(TrialQueue::weight).reversed())
        .forEach(
            trial -> {
              MethodQueue line = line(trial);
              line.trials.addLast(trial);
              line.unfinished++;
              line.unfinishedWeight += weight(trial);
            });
  }

  /** Takes back trials that a task did not get to. */
  void putBack(List<Trial> trials) {
    for (int i = trials.size() - 1; i >= 0; i--) {
      line(trials.get(i)).trials.addFirst(trials.get(i));
    }
  }

  /** Notes that these trials of one method took this long together. */
  void learn(List<Trial> trials, double seconds) {
    MethodQueue line = line(trials.get(0));
    double rate = seconds / trials.stream().mapToDouble(TrialQueue::weight).sum();
    line.rate =
        line.timed++ < WARM_UP
            ? Math.min(rate, line.rate)
            : line.rate + LEARNING_RATE * (rate - line.rate);
  }

  /** Notes that a trial has its result, whether or not it was timed. */
  void finish(Trial trial) {
    MethodQueue line = line(trial);
    line.unfinished--;
    line.unfinishedWeight -= weight(trial);
  }

  /** The time that the unfinished trials will take. NaN until all their methods have warmed up. */
  double secondsLeft(int cores) {
    double seconds = 0;
    int trials = 0;
    for (MethodQueue line : lines.values()) {
      if (line.unfinished > 0) {
        seconds += line.timed < WARM_UP ? Double.NaN : line.rate * line.unfinishedWeight;
        trials += line.unfinished;
      }
    }
    return seconds / Math.min(cores, trials);
  }

  boolean isEmpty() {
    return lines.values().stream().allMatch(line -> line.trials.isEmpty());
  }

  /** The costliest trial, with as many more of its method as fit in this time. */
  List<Trial> take(double seconds, int cores) {
    MethodQueue line =
        lines.values().stream()
            .filter(each -> !each.trials.isEmpty())
            .max(
                Comparator.comparingDouble(MethodQueue::nextCost)
                    .thenComparingInt(each -> -each.taken))
            .orElseThrow();
    // Batches shrink towards the end, so that the cores finish together.
    int most = Math.min(MAX_BATCH, line.trials.size() / (2 * cores));
    long bytes = 0;
    List<Trial> batch = new ArrayList<>();
    double cost = 0;
    do {
      cost += line.nextCost();
      bytes += Batch.imageBytes(line.trials.getFirst());
      batch.add(line.trials.removeFirst());
    } while (batch.size() < most
        && bytes < MAX_BATCH_IMAGE_BYTES
        && cost + line.nextCost() <= seconds);
    line.taken++;
    return batch;
  }

  private MethodQueue line(Trial trial) {
    return lines.computeIfAbsent(trial.point().solver().label(), absent -> new MethodQueue());
  }

  /** A guess: time grows with the pixels, with the rank, and slowly with the kernel size. */
  private static double weight(Trial trial) {
    Solver solver = trial.point().solver();
    double rank =
        solver.value("rank") instanceof Number number ? Math.max(1, number.doubleValue()) : 1;
    int box = solver.fixedKernelSize().map(Size::longerSide).orElse(25);
    return trial.size().area() * rank * Math.log(2.0 + box);
  }
}
