package org.bdrcs.spark.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The values of a key that holds a scalar, a range, or a list of scalars and ranges. */
final class Axis {
  private static final List<String> RANGE_KEYS = List.of("from", "to", "step", "count", "scale");

  /**
   * Computed values are rounded, so that they are short and two ranges share their common points.
   */
  private static final MathContext SPACED = new MathContext(6);

  private Axis() {}

  static List<Node> of(Node node) {
    return LazyLists.concat(
        node.items().stream()
            .map(item -> item.mapping() == null ? List.of(item) : range(item))
            .toList(),
        node);
  }

  static <T> List<T> of(Node node, Function<Node, T> reader) {
    return LazyLists.map(of(node), reader);
  }

  /**
   * The mapping once for each choice of a single value under each key, the last varying fastest. It
   * may have no other keys, and must have those that have no default.
   */
  static List<Node> combinations(Node mapping, List<String> keys, Map<String, String> defaults) {
    mapping.allowing(keys);
    List<List<Node>> axes = new ArrayList<>();
    for (String key : keys) {
      String fallback = defaults.get(key);
      axes.add(of(fallback == null ? mapping.require(key) : mapping.orDefault(key, fallback)));
    }
    return LazyLists.map(
        LazyLists.product(axes, mapping),
        choice -> {
          Map<String, Node> fields = new LinkedHashMap<>();
          choice.forEach(value -> fields.put(value.key(), value));
          return mapping.withFields(fields);
        });
  }

  /** Whether this is a range with neither step nor count, which only a search can use. */
  static boolean isContinuous(Node node) {
    return node.mapping() != null && node.find("step").isEmpty() && node.find("count").isEmpty();
  }

  static Search.Range continuous(Node range) {
    boolean log = isLogarithmic(range);
    BigDecimal from = range.require("from").number();
    BigDecimal to = range.require("to").number();
    if (from.doubleValue() == to.doubleValue()) {
      throw range.error("a range to sample needs 'from' and 'to' to differ");
    }
    return new Search.Range(range, from.min(to), from.max(to), log);
  }

  private static boolean isLogarithmic(Node range) {
    range.allowing(RANGE_KEYS);
    boolean log = range.orDefault("scale", "linear").word(List.of("linear", "log")).equals("log");
    if (log && range.require("from").number().min(range.require("to").number()).signum() <= 0) {
      throw range.error("a logarithmic range needs 'from' and 'to' above zero");
    }
    return log;
  }

  private static List<Node> range(Node range) {
    boolean log = isLogarithmic(range);
    BigDecimal from = range.require("from").number();
    BigDecimal to = range.require("to").number();
    if (range.find("step").isPresent() == range.find("count").isPresent()) {
      throw range.error(
          "a range needs either 'step' or 'count'"
              + (isContinuous(range)
                  ? ", unless it is a parameter's only value and its method has 'search: {budget: 32}'"
                  : ""));
    }
    List<BigDecimal> numbers;
    if (range.find("count").isPresent()) {
      numbers = spaced(from, to, range.require("count"), log);
    } else {
      numbers =
          log ? scaled(from, to, range.require("step")) : stepped(from, to, range.require("step"));
    }
    return LazyLists.map(numbers, number -> range.withText(number.stripTrailingZeros().toString()));
  }

  private static List<BigDecimal> stepped(BigDecimal from, BigDecimal to, Node at) {
    BigDecimal step = at.number();
    BigDecimal span = to.subtract(from);
    if (step.signum() == 0 || span.signum() * step.signum() < 0) {
      throw at.error("a step of " + at.text() + " never leads from " + from + " to " + to);
    }
    double count = span.divide(step, 0, RoundingMode.FLOOR).doubleValue() + 1;
    return LazyLists.generate(count, at, i -> from.add(step.multiply(BigDecimal.valueOf(i))));
  }

  /** On a logarithmic scale the step is a factor. */
  private static List<BigDecimal> scaled(BigDecimal from, BigDecimal to, Node at) {
    double factor = at.number().doubleValue();
    double steps = (Math.log(to.doubleValue()) - Math.log(from.doubleValue())) / Math.log(factor);
    if (!(factor > 0 && steps >= 0 && Double.isFinite(steps))) {
      throw at.error("a factor of " + at.text() + " never leads from " + from + " to " + to);
    }
    return LazyLists.generate(
        Math.floor(steps + 1e-9) + 1,
        at,
        i -> exp(StrictMath.log(from.doubleValue()) + i * StrictMath.log(factor)));
  }

  private static List<BigDecimal> spaced(BigDecimal from, BigDecimal to, Node at, boolean log) {
    long count = at.whole(from.compareTo(to) == 0 ? 1 : 2, Long.MAX_VALUE);
    return LazyLists.generate(
        (double) count,
        at,
        i -> {
          if (i == 0 || i == count - 1) {
            return i == 0 ? from : to;
          }
          if (log) {
            double start = StrictMath.log(from.doubleValue());
            return exp(start + (StrictMath.log(to.doubleValue()) - start) * i / (count - 1));
          }
          BigDecimal way = to.subtract(from).multiply(BigDecimal.valueOf(i));
          return from.add(way.divide(BigDecimal.valueOf(count - 1), SPACED));
        });
  }

  private static BigDecimal exp(double power) {
    return BigDecimal.valueOf(StrictMath.exp(power)).round(SPACED);
  }
}
