package org.bdrcs.spark.report.format;

import java.util.List;
import java.util.regex.Pattern;

/** Tables under a title and some opening paragraphs. All its text is plain. */
public record Document(String title, List<String> paragraphs, List<Table> tables) {
  private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  /** The text on one line, without the control characters that a terminal would obey. */
  static String oneLine(String text) {
    return BREAKS.matcher(text).replaceAll(" ");
  }
}
