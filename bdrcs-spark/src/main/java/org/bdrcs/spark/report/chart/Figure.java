package org.bdrcs.spark.report.chart;

/**
 * A chart with its words.
 *
 * @param name what it shows, for the name of its PDF file
 * @param svgName the same for its SVG file. Where the first release numbered those, they keep their
 *     numbers, since scripts may rely on them.
 */
public record Figure(String name, String svgName, String title, String caption, Chart chart) {
  Figure(String name, String title, String caption, Chart chart) {
    this(name, name, title, caption, chart);
  }

  /** This figure, with names that tell it from those of other protocols. */
  Figure under(String protocol) {
    return new Figure(name + " " + protocol, svgName + " " + protocol, title, caption, chart);
  }

  /** The same, with a title that says so too. */
  Figure titled(String conditions) {
    return conditions.isEmpty()
        ? this
        : new Figure(name, svgName, title + ": " + conditions, caption, chart).under(conditions);
  }
}
