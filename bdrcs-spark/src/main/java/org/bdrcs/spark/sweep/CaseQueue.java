package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.image.Size;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Setting;

/**
 * Forms tasks from the points that have not started. Spark runs whatever partitions it is given,
 * but cannot know what they cost.
 *
 * <p>A task is one case with all its settings. Cheap cases share a task, and a costly one is
 * divided, though never between points that share a blur estimate. Near the end the costliest
 * method goes first, so that the cores finish together. Costs are learnt as results arrive.
 */
final class CaseQueue {
  /** A lost task loses no more work than this, unless one estimate takes longer. */
  static final double LONGEST_SECONDS = 20;

  /**
   * Cases are packed to a second, or to more if the driver would get over this many tasks in it.
   */
  private static final double TASKS_PER_SECOND = 200;

  private static final int MOST_GROUPS = 1_000;
  private static final double LEARNING_RATE = 0.1;

  /** The first timings include class loading and compilation, so the least of these many counts. */
  private static final int WARM_UP = 4;

  /**
   * Near the end, the costliest method's points go first, so that the cores finish together. That
   * starts when the work left for each core is less than this many of those points.
   */
  private static final double LAST_ROUNDS = 4;

  /** Points that share an estimate, with the place of their case in the queue. */
  private record Group(List<PlannedPoint> points, int place) {}

  /**
   * The groups of one method and rank, whose cost is their weight times its seconds for each
   * weight.
   */
  private static final class Lane {
    final Deque<Group> groups = new ArrayDeque<>();
    double rate = Double.POSITIVE_INFINITY;
    double queuedWeight;
    double untimedWeight;
    int taken;
    int timed;

    double nextCost() {
      return taken < WARM_UP ? Double.POSITIVE_INFINITY : rate * weight(groups.getFirst().points);
    }
  }

  private final Map<String, Lane> lanes = new LinkedHashMap<>();
  private int places;

  /** The largest images go first. The sort is stable, so the cases of one image stay together. */
  void addAll(List<PlannedPoint> points) {
    Map<Case, List<PlannedPoint>> cases = new LinkedHashMap<>();
    points.stream()
        .sorted(Comparator.comparingInt(planned -> -planned.size().area()))
        .forEachOrdered(
            planned ->
                cases
                    .computeIfAbsent(
                        planned.point().testCase().withoutKernelError(),
                        absent -> new ArrayList<>(1))
                    .add(planned));
    for (List<PlannedPoint> ofCase : cases.values()) {
      places++;
      for (List<PlannedPoint> group :
          ofCase.stream()
              .collect(
                  groupingBy(
                      planned -> planned.steps().estimate(),
                      LinkedHashMap::new,
                      Collectors.toList()))
              .values()) {
        group.sort(Comparator.comparing(planned -> planned.steps().kernel()));
        lane(group).groups.addLast(new Group(List.copyOf(group), places));
        lane(group).queuedWeight += weight(group);
        lane(group).untimedWeight += weight(group);
      }
    }
  }

  /** Takes back groups that a task did not get to, which then go first. */
  void putBack(List<List<PlannedPoint>> groups) {
    for (List<PlannedPoint> group : Lists.reverse(groups)) {
      lane(group).groups.addFirst(new Group(group, 0));
      lane(group).queuedWeight += weight(group);
    }
  }

  void learn(List<PlannedPoint> group, double seconds) {
    Lane lane = lane(group);
    lane.untimedWeight -= weight(group);
    double rate = seconds / weight(group);
    lane.rate =
        lane.timed++ < WARM_UP
            ? Math.min(rate, lane.rate)
            : lane.rate + LEARNING_RATE * (rate - lane.rate);
  }

  /** The seconds of work that have not come back. NaN until their methods have warmed up. */
  double secondsLeft() {
    return lanes.values().stream()
        .filter(lane -> lane.untimedWeight >= 1)
        .mapToDouble(lane -> lane.timed < WARM_UP ? Double.NaN : lane.rate * lane.untimedWeight)
        .sum();
  }

  boolean isEmpty() {
    return waiting().findAny().isEmpty();
  }

  /** The groups of the next task. */
  List<List<PlannedPoint>> take(int cores) {
    double share =
        waiting()
                .filter(lane -> lane.timed > 0)
                .mapToDouble(lane -> lane.rate * lane.queuedWeight)
                .sum()
            / cores;
    Lane costliest =
        waiting()
            .max(Comparator.comparingDouble(Lane::nextCost).thenComparingInt(lane -> -lane.taken))
            .orElseThrow();
    if (costliest.taken < WARM_UP
        || (costliest.timed > 0 && share < LAST_ROUNDS * costliest.nextCost())) {
      return List.of(take(costliest).points);
    }
    // Tasks shrink towards the end.
    double longest = Math.min(LONGEST_SECONDS, share / LAST_ROUNDS);
    double packed = Math.min(longest, Math.max(1, cores / TASKS_PER_SECOND));
    List<List<PlannedPoint>> task = new ArrayList<>();
    double cost = 0;
    for (int place = -1; task.size() < MOST_GROUPS && !isEmpty(); ) {
      Lane next =
          waiting()
              .min(Comparator.comparingInt(lane -> lane.groups.getFirst().place))
              .orElseThrow();
      boolean sameCase = next.groups.getFirst().place == place;
      if (!task.isEmpty() && (sameCase ? cost + next.nextCost() > longest : cost >= packed)) {
        break;
      }
      cost += next.nextCost();
      place = next.groups.getFirst().place;
      task.add(take(next).points);
    }
    return task;
  }

  private static Group take(Lane lane) {
    lane.taken++;
    lane.queuedWeight -= weight(lane.groups.getFirst().points);
    return lane.groups.removeFirst();
  }

  private Stream<Lane> waiting() {
    return lanes.values().stream().filter(lane -> !lane.groups.isEmpty());
  }

  private Lane lane(List<PlannedPoint> group) {
    Setting setting = group.get(0).point().setting();
    return lanes.computeIfAbsent(
        setting.label() + " " + setting.value("rank"), absent -> new Lane());
  }

  /** A guess: time grows with the pixels, and slowly with the kernel size. */
  private static double weight(List<PlannedPoint> group) {
    Setting setting = group.get(0).point().setting();
    int box = setting.fixedKernelSize().map(Size::longerSide).orElse(25);
    return group.get(0).size().area() * Math.log(2.0 + box);
  }
}
