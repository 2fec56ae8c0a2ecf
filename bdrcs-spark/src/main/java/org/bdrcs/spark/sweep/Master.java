package org.bdrcs.spark.sweep;

import java.util.Collection;
import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.network.util.JavaUtils;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Setting;
import org.jspecify.annotations.Nullable;

/** A Spark master's URL, and what can be known from it before Spark starts. */
record Master(String url) {
  private static final Pattern THREADS =
      Pattern.compile("local(?:\\[([1-9]\\d{0,4}|\\*)(?:\\s*,\\s*\\d+)?])?");
  private static final Pattern CLUSTER =
      Pattern.compile("local-cluster\\[\\s*\\d+\\s*,\\s*\\d+\\s*,\\s*\\d+\\s*]|spark://.+:\\d+");

  // The live heap for each pixel of the most demanding method of each kind, rounded up.
  private static final long BLIND_BYTES = 600;
  private static final long NON_BLIND_BYTES = 350;
  private static final long SCORING_BYTES = 120;
  private static final long COLOUR_BYTES = 250;

  /** The option, else what spark-submit says, else every core of this machine. */
  static Master of(@Nullable String option) {
    String submitted = System.getProperty("spark.master");
    if (option == null || option.equals(submitted)) {
      return new Master(Objects.requireNonNullElse(submitted, "local[*]"));
    }
    if (!THREADS.matcher(option).matches() && !CLUSTER.matcher(option).matches()) {
      throw new InvalidInputException(
          "--master must be local[N], local-cluster[WORKERS,CORES,MB] or spark://HOST:PORT, not '"
              + option
              + "'; reach other clusters through spark-submit");
    }
    return new Master(option);
  }

  static int coresPerTask() {
    return Math.max(1, Integer.getInteger("spark.task.cpus", 1));
  }

  boolean runsInThisJvm() {
    return THREADS.matcher(url).matches();
  }

  boolean runsOnThisMachine() {
    return url.startsWith("local");
  }

  /** Refuses points whose images cannot fit in the heap that would run them. */
  void requireMemory(Collection<PlannedPoint> points) {
    PlannedPoint largest =
        points.stream().max(Comparator.comparingLong(Master::bytes)).orElseThrow();
    long bytes = bytes(largest);
    String image = largest.point().testCase().image() + " at " + largest.size();
    Matcher local = THREADS.matcher(url);
    if (local.matches()) {
      String count = Objects.requireNonNullElse(local.group(1), "1");
      int threads =
          count.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(count);
      long atOnce =
          points.stream()
              .map(Master::bytes)
              .sorted(Comparator.reverseOrder())
              .limit(Math.max(1, threads / coresPerTask()))
              .mapToLong(Long::longValue)
              .sum();
      Memory.require(
          atOnce,
          "solving " + image + " without a smaller 'prepare: {size: ...}', on " + url + ",");
      return;
    }
    String setting = System.getProperty("spark.executor.memory", "1g");
    long heap = JavaUtils.byteStringAsMb(setting) << 20;
    bytes *= Math.max(1, Integer.getInteger("spark.executor.cores", 1) / coresPerTask());
    if (bytes > heap) {
      throw new InvalidInputException(
          "solving "
              + image
              + " needs about "
              + Memory.inWords(bytes)
              + " in each executor, which has "
              + setting
              + "; raise spark.executor.memory, or set a smaller 'prepare: {size: ...}'");
    }
  }

  private static long bytes(PlannedPoint planned) {
    Setting setting = planned.point().setting();
    long perPixel = setting.blind() ? BLIND_BYTES : NON_BLIND_BYTES;
    long colour = planned.point().testCase().inColour() ? COLOUR_BYTES : 0;
    return ((setting.method().equals("identity") ? SCORING_BYTES : perPixel) + colour)
        * planned.size().area();
  }
}
