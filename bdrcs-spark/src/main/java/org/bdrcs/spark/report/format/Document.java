package org.bdrcs.spark.report.format;

import java.util.List;

/** Tables under a title and some opening paragraphs. All its text is plain. */
public record Document(String title, List<String> paragraphs, List<Table> tables) {
  /** The text on one line, without the control characters that a terminal would obey. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }
}
