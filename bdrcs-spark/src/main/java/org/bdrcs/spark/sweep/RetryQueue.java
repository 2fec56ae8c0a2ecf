package org.bdrcs.spark.sweep;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.bdrcs.spark.grid.PlannedPoint;

/**
 * The points of tasks that were lost, with an executor or to a file system's failure.
 *
 * <p>A point can take its executor down, and its neighbours with it. So these run again after all
 * others, one to a task, and only one that is lost with the cluster to itself has failed. Many
 * executors first try as many at once, since most losses are nobody's fault. A point that kills its
 * JVM thus costs two executors in a cluster that has one at a time, and three in a larger one. That
 * is within what YARN allows by default.
 */
final class RetryQueue {
  /** How a task runs. */
  enum Attempt {
    FIRST,
    SHARED,
    ALONE
  }

  /** A point to run again. */
  record Retry(PlannedPoint planned, Attempt attempt) {}

  private final Deque<PlannedPoint> lostOnce = new ArrayDeque<>();
  private final Deque<PlannedPoint> lostTwice = new ArrayDeque<>();

  void add(List<PlannedPoint> points, Attempt lostIn) {
    (lostIn == Attempt.FIRST ? lostOnce : lostTwice).addAll(points);
  }

  boolean isEmpty() {
    return lostOnce.isEmpty() && lostTwice.isEmpty();
  }

  /** The next point, if one may start beside the running tasks. */
  Optional<Retry> poll(List<Attempt> running, int executors) {
    if (running.size() >= executors || !running.stream().allMatch(Attempt.SHARED::equals)) {
      return Optional.empty();
    }
    if (!lostOnce.isEmpty()) {
      return Optional.of(
          new Retry(lostOnce.removeFirst(), executors > 1 ? Attempt.SHARED : Attempt.ALONE));
    }
    return Optional.ofNullable(running.isEmpty() ? lostTwice.pollFirst() : null)
        .map(planned -> new Retry(planned, Attempt.ALONE));
  }
}
