package org.bdrcs.spark.report.format;

/**
 * One entry of a table. Its text is plain: each format escapes it.
 *
 * @param value what the entry sorts by, or NaN if it is no number
 */
public record Cell(String text, double value, Style style) {
  /** How an entry stands out. */
  public enum Style {
    PLAIN,
    BEST,
    PROBLEM,
    /** The name of a row that sums up those above it. */
    MEAN
  }

  public static Cell of(String text) {
    return new Cell(text, Double.NaN, Style.PLAIN);
  }

  public static Cell number(String text, double value) {
    return new Cell(text, value, Style.PLAIN);
  }

  /** A word that stands where a number should be. */
  public static Cell problem(String text) {
    return new Cell(text, Double.NaN, Style.PROBLEM);
  }

  /** The name of a row of means. */
  public static Cell mean(String text) {
    return new Cell(text, Double.NaN, Style.MEAN);
  }

  public Cell bestIf(boolean best) {
    return best ? new Cell(text, value, Style.BEST) : this;
  }

  public boolean isNumber() {
    return !Double.isNaN(value);
  }
}
