package org.bdrcs.spark.config;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Lists that make their elements on demand, so that a grid is counted, and refused if too large,
 * before any of it takes memory.
 */
public final class LazyLists {
  private LazyLists() {}

  public static <T> List<T> generate(double size, Node at, IntFunction<T> element) {
    Limits.requireFewEnough(size, at);
    return view((int) size, element);
  }

  public static <T, R> List<R> map(List<T> list, Function<T, R> function) {
    return view(list.size(), index -> function.apply(list.get(index)));
  }

  public static <T> List<T> concat(List<List<T>> parts, Node at) {
    Limits.requireFewEnough(parts.stream().mapToDouble(List::size).sum(), at);
    List<List<T>> filled = parts.stream().filter(part -> !part.isEmpty()).toList();
    int[] starts = new int[filled.size() + 1];
    for (int part = 0; part < filled.size(); part++) {
      starts[part + 1] = starts[part] + filled.get(part).size();
    }
    return view(
        starts[filled.size()],
        index -> {
          int found = Arrays.binarySearch(starts, index);
          int part = found >= 0 ? found : -found - 2;
          return filled.get(part).get(index - starts[part]);
        });
  }

  /** Every choice of one element from each axis. The last axis varies fastest. */
  public static <T> List<List<T>> product(List<List<T>> axes, Node at) {
    return generate(
        axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b),
        at,
        index -> {
          List<T> choice = new ArrayList<>();
          int rest = index;
          for (int axis = axes.size() - 1; axis >= 0; axis--) {
            choice.add(axes.get(axis).get(rest % axes.get(axis).size()));
            rest /= axes.get(axis).size();
          }
          Collections.reverse(choice);
          return choice;
        });
  }

  private static <T> List<T> view(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
