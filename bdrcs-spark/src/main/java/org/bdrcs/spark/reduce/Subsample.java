package org.bdrcs.spark.reduce;

import java.util.List;
import java.util.stream.IntStream;

/** Thins out a list that is too long to show. */
public final class Subsample {
  private Subsample() {}

  /** At most so many items, evenly spaced, with the first and the last among two or more. */
  public static <T> List<T> of(List<T> items, int most) {
    if (items.size() <= most) {
      return items;
    }
    if (most == 1) {
      return List.of(items.get(items.size() / 2));
    }
    double step = (items.size() - 1.0) / (most - 1);
    return IntStream.range(0, most).mapToObj(i -> items.get((int) Math.round(i * step))).toList();
  }
}
