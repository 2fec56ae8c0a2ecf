package org.bdrcs.spark.report.chart;

import java.util.List;

/** What a chart shows. {@link Drawing} decides how it looks. */
sealed interface Chart {
  /**
   * An axis that carries numbers. Only a horizontal one may be logarithmic or have its own ticks.
   *
   * @param ticks the values to label, or none to leave the choice to the library
   */
  record Axis(String label, boolean logarithmic, List<Double> ticks) {
    public static Axis linear(String label) {
      return new Axis(label, false, List.of());
    }

    public static Axis logarithmic(String label) {
      return new Axis(label, true, List.of());
    }
  }

  /** A value, with the reach of its bar to each side, or NaN. */
  record Point(double x, double y, double margin) {}

  /**
   * Points that belong together.
   *
   * @param style picks the colour, marker and dashes, so that a method looks the same in each chart
   */
  record Series(String name, int style, List<Point> points) {}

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
