package org.bdrcs.spark.config;

import java.util.Locale;

/** The sizes past which a config is refused at once. */
public final class Limits {
  public static final int CONFIG_BYTES = 1 << 20;
  public static final int PAIR_LIST_BYTES = 16 << 20;
  public static final int POINTS = 10_000_000;

  static final int NESTING = 20;

  /** YAML aliases can make far more values than the file has bytes. */
  static final int VALUES = 200_000;

  private Limits() {}

  /** Refuses a count of points past {@link #POINTS}. It is a double since products overflow. */
  public static void requireFewEnough(double points, Node at) {
    if (points > POINTS) {
      throw at.error(
          String.format(
              Locale.ROOT,
              "this makes %,.0f points, and the limit is %,d; use fewer values, or split the sweep"
                  + " and merge the runs with 'bdrcs report'",
              points,
              POINTS));
    }
  }
}
