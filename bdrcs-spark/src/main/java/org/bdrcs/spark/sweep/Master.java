package org.bdrcs.spark.sweep;

import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.spark.network.util.JavaUtils;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.jspecify.annotations.Nullable;

/** A Spark master's URL, and what can be known from it before Spark starts. */
record Master(String url) {
  private static final Pattern THREADS =
      Pattern.compile("local(?:\\[(?:[1-9]\\d{0,4}|\\*)(?:\\s*,\\s*\\d+)?])?");
  private static final Pattern CLUSTER =
      Pattern.compile("local-cluster\\[\\s*\\d+\\s*,\\s*\\d+\\s*,\\s*\\d+\\s*]|spark://.+:\\d+");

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

  /** Refuses work that does not fit in an executor's heap even when it runs alone. */
  void requireMemory(String image, long bytes) {
    String setting = System.getProperty("spark.executor.memory", "1g");
    if (runsInThisJvm()) {
      Memory.require(bytes, "solving " + image + " without a smaller 'prepare: {size: ...}'");
    } else if (bytes > JavaUtils.byteStringAsMb(setting) << 20) {
      throw new InvalidInputException(
          "solving %s needs about %s in an executor, which has %s; raise spark.executor.memory, or set a smaller 'prepare: {size: ...}'"
              .formatted(image, Memory.inWords(bytes), setting));
    }
  }
}
