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
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Setting;

/**
 * The points that have not started, costliest first.
 *
 * <p>A point's cost is its weight times its method's seconds per weight, which is learnt as results
 * arrive. Each method is first timed a few times, one point to a task.
 */
final class PointQueue {
  private static final int MAX_BATCH = 1_000;
  private static final long MAX_BATCH_IMAGE_BYTES = 8 << 20;
  private static final double LEARNING_RATE = 0.3;

  /** The first timings include class loading and compilation, so the least of these many counts. */
  private static final int WARM_UP = 4;

  private static final class MethodQueue {
    final Deque<PlannedPoint> points = new ArrayDeque<>();
    double rate = Double.POSITIVE_INFINITY;
    int taken;
    int timed;
    int unfinished;
    double unfinishedWeight;

    double nextCost() {
      return taken < WARM_UP ? Double.POSITIVE_INFINITY : rate * weight(points.getFirst());
    }
  }

  private final Map<String, MethodQueue> lines = new LinkedHashMap<>();

  /** The sort is stable, so points that share an image and a blur stay together. */
  void addAll(Collection<PlannedPoint> points) {
    points.stream()
        .sorted(Comparator.comparingDouble(PointQueue::weight).reversed())
        .forEach(
            planned -> {
              MethodQueue line = line(planned);
              line.points.addLast(planned);
              line.unfinished++;
              line.unfinishedWeight += weight(planned);
            });
  }

  /** Takes back points that a task did not get to. */
  void putBack(List<PlannedPoint> points) {
    for (int i = points.size() - 1; i >= 0; i--) {
      line(points.get(i)).points.addFirst(points.get(i));
    }
  }

  /** Notes that these points of one method took this long together. */
  void learn(List<PlannedPoint> points, double seconds) {
    MethodQueue line = line(points.get(0));
    double rate = seconds / points.stream().mapToDouble(PointQueue::weight).sum();
    line.rate =
        line.timed++ < WARM_UP
            ? Math.min(rate, line.rate)
            : line.rate + LEARNING_RATE * (rate - line.rate);
  }

  /** Notes that a point has its result, whether or not it was timed. */
  void finish(PlannedPoint planned) {
    MethodQueue line = line(planned);
    line.unfinished--;
    line.unfinishedWeight -= weight(planned);
  }

  /** The time that the unfinished points will take. NaN until all their methods have warmed up. */
  double secondsLeft(int cores) {
    double seconds = 0;
    int points = 0;
    for (MethodQueue line : lines.values()) {
      if (line.unfinished > 0) {
        seconds += line.timed < WARM_UP ? Double.NaN : line.rate * line.unfinishedWeight;
        points += line.unfinished;
      }
    }
    return seconds / Math.min(cores, points);
  }

  boolean isEmpty() {
    return lines.values().stream().allMatch(line -> line.points.isEmpty());
  }

  /** The costliest point, with as many more of its method as fit in this time. */
  List<PlannedPoint> take(double seconds, int cores) {
    MethodQueue line =
        lines.values().stream()
            .filter(each -> !each.points.isEmpty())
            .max(
                Comparator.comparingDouble(MethodQueue::nextCost)
                    .thenComparingInt(each -> -each.taken))
            .orElseThrow();
    // Batches shrink towards the end, so that the cores finish together.
    int most = Math.min(MAX_BATCH, line.points.size() / (2 * cores));
    long bytes = 0;
    List<PlannedPoint> batch = new ArrayList<>();
    double cost = 0;
    do {
      cost += line.nextCost();
      bytes += Batch.imageBytes(line.points.getFirst());
      batch.add(line.points.removeFirst());
    } while (batch.size() < most
        && bytes < MAX_BATCH_IMAGE_BYTES
        && cost + line.nextCost() <= seconds);
    line.taken++;
    return batch;
  }

  private MethodQueue line(PlannedPoint planned) {
    return lines.computeIfAbsent(planned.point().setting().label(), absent -> new MethodQueue());
  }

  /** A guess: time grows with the pixels, with the rank, and slowly with the kernel size. */
  private static double weight(PlannedPoint planned) {
    Setting setting = planned.point().setting();
    double rank =
        setting.value("rank") instanceof Number number ? Math.max(1, number.doubleValue()) : 1;
    int box = setting.fixedKernelSize().map(Size::longerSide).orElse(25);
    return planned.size().area() * rank * Math.log(2.0 + box);
  }
}
