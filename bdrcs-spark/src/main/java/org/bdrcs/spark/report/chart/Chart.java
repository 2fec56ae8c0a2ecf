package org.bdrcs.spark.report.chart;

import java.util.Collection;
import java.util.List;

/** What a chart shows. {@link Drawing} decides how it looks. */
sealed interface Chart {
  /**
   * An axis that carries numbers. Only a horizontal one may be logarithmic or have its own ticks.
   *
   * @param ticks the values to label, or none to leave the choice to the library
   * @param zero where 0 is drawn: on a logarithmic axis, a step before the least other value
   */
  record Axis(String label, boolean logarithmic, List<Double> ticks, double zero) {
    /** Values that span this factor get a logarithmic axis. */
    private static final double WIDE_SPAN = 8;

    private static final int MOST_TICKS = 24;

    public static Axis linear(String label) {
      return new Axis(label, false, List.of(), 0);
    }

    public static Axis logarithmic(String label) {
      return new Axis(label, true, List.of(), 0);
    }

    /** An axis for the values that were tried, which it labels if they are few. */
    static Axis of(String label, Collection<Double> values, boolean mayBeLogarithmic) {
      List<Double> sorted = values.stream().distinct().sorted().toList();
      List<Double> positive = sorted.stream().filter(value -> value > 0).toList();
      boolean hasZero = positive.size() < sorted.size();
      double span = positive.isEmpty() ? 1 : positive.get(positive.size() - 1) / positive.get(0);
      boolean wide =
          mayBeLogarithmic
              && sorted.get(0) >= 0
              && span >= WIDE_SPAN
              && positive.size() > (hasZero ? 2 : 1);
      double zero =
          wide && hasZero
              ? positive.get(0) / Math.pow(span, 1.0 / Math.min(positive.size() - 1, 4))
              : 0;
      return new Axis(
          label,
          wide,
          sorted.size() > MOST_TICKS
              ? List.of()
              : sorted.stream().map(value -> value == 0 ? zero : value).toList(),
          zero);
    }

    /** Where a value is drawn. */
    double position(double value) {
      return value == 0 ? zero : value;
    }
  }

  /** A value, with the reach of its 95% interval to each side, or NaN. */
  record Point(double x, double y, double margin) {}

  /**
   * Points that belong together.
   *
   * @param style picks the colour, marker and dashes, so that a method looks the same in each chart
   * @param joined whether a line runs through the points
   */
  record Series(String name, int style, List<Point> points, boolean joined) {
    Series(String name, int style, List<Point> points) {
      this(name, style, points, true);
    }
  }

  /** Whether any of these points has an interval. */
  static boolean hasIntervals(List<Series> all) {
    return all.stream()
        .flatMap(series -> series.points().stream())
        .anyMatch(point -> Double.isFinite(point.margin()));
  }

  /** A point that is ringed, with a square or a circle. */
  record Mark(String name, double x, double y, boolean square) {}

  /** Curves, or lone points where a series has only one. */
  record Lines(Axis x, Axis y, List<Series> series, List<Mark> marks) implements Chart {}

  /** One row for each series, from the top down, with its one point's y and interval. */
  record Intervals(String label, List<Series> rows) implements Chart {}

  /**
   * A grid of values, each written in its cell.
   *
   * @param values by row and then by column; NaN leaves a cell blank
   * @param label what the values are
   * @param low the value with the darkest colour
   * @param high the value with the lightest colour
   */
  record HeatMap(
      String across,
      List<String> columns,
      String up,
      List<String> rows,
      List<List<Double>> values,
      String label,
      double low,
      double high)
      implements Chart {}
}
