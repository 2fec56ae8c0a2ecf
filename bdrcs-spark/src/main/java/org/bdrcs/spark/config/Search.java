package org.bdrcs.spark.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A method's {@code search}: some settings are sampled, where a grid would try every combination.
 *
 * @param budget the number of settings
 * @param ranges those of the parameters that have a range without a step or a count, by their keys
 */
public record Search(Sampler sampler, int budget, long seed, Map<String, Range> ranges) {
  public static final String KEY = "search";

  private static final int MOST_SETTINGS = 100_000;

  /** Where the points of the unit cube come from. */
  public enum Sampler {
    SOBOL,
    RANDOM
  }

  /** All numbers between two ends, spread evenly or evenly in their logarithm. */
  public record Range(Node at, BigDecimal low, BigDecimal high, boolean logarithmic) {
    /** Sampled values are rounded, so that they can be read and typed. */
    private static final int DIGITS = 4;

    /** The value at a share of the way, from 0 to just under 1. */
    public Node value(double share, boolean whole) {
      // For whole numbers the range is widened by ½ at each end, so that after rounding its ends
      // are drawn as often as the other values.
      double slack = whole ? 0.5 : 0;
      double from = low.doubleValue() - slack;
      double to = high.doubleValue() + slack;
      BigDecimal exact =
          BigDecimal.valueOf(
              logarithmic ? from * StrictMath.pow(to / from, share) : from + share * (to - from));
      int digits =
          DIGITS
              + Math.max(0, (int) Math.log10(Math.max(Math.abs(from), Math.abs(to)) / (to - from)));
      BigDecimal rounded =
          whole ? exact.setScale(0, RoundingMode.HALF_EVEN) : exact.round(new MathContext(digits));
      return node(rounded.max(low).min(high));
    }

    public List<Node> ends() {
      return List.of(node(low), node(high));
    }

    private Node node(BigDecimal value) {
      return at.withText(value.stripTrailingZeros().toString());
    }
  }

  /** A number or a range under the key is a parameter of that name, which a method may have. */
  static boolean isSection(Node field) {
    return field.key().equals(KEY) && field.mapping() != null && field.find("from").isEmpty();
  }

  static Search read(Node section, List<Node> parameters) {
    section.allowing(List.of("sampler", "budget", "seed"));
    if (parameters.stream().allMatch(field -> field.scalar() != null)) {
      throw section.error(
          "search has nothing to sample; give a parameter a range, such as {from: 1e-5,"
              + " to: 0.1, scale: log}");
    }
    Map<String, Range> ranges = new LinkedHashMap<>();
    parameters.stream()
        .filter(Axis::isContinuous)
        .forEach(field -> ranges.put(field.key(), Axis.continuous(field)));
    return new Search(
        section.orDefault("sampler", "sobol").choice(List.of(Sampler.values())),
        section.require("budget").integer(1, MOST_SETTINGS),
        section.orDefault("seed", "1").whole(Long.MIN_VALUE, Long.MAX_VALUE),
        ranges);
  }
}
