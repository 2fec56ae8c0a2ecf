package org.bdrcs.spark.report.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a document in GitHub's Markdown. */
public final class Markdown {
  private Markdown() {}

  public static String of(Document document) {
    StringBuilder out = new StringBuilder("# " + escape(document.title()) + "\n");
    paragraphs(document.paragraphs(), out);
    for (Table table : document.tables()) {
      out.append("\n## ").append(escape(table.title())).append('\n');
      table.bands().forEach(band -> band(band, out));
      paragraphs(table.notes(), out);
    }
    return out.toString();
  }

  private static void paragraphs(List<String> paragraphs, StringBuilder out) {
    for (String paragraph : paragraphs) {
      // At the start of a line, these would open a list.
      String text = escape(paragraph).strip().replaceFirst("^(\\d*)([-+.)] )", "$1\\\\$2");
      out.append('\n').append(text).append('\n');
    }
  }

  private static void band(Table band, StringBuilder out) {
    List<String> headings = new ArrayList<>(List.of(escape(band.corner())));
    for (Table.Group group : band.groups()) {
      group.columns().forEach(name -> headings.add(escape(group.heading() + " " + name).strip()));
    }
    out.append('\n');
    line(headings, out);
    line(
        IntStream.range(0, headings.size())
            .mapToObj(column -> band.isNumeric(column) ? "--:" : ":--")
            .toList(),
        out);
    band.rows().forEach(row -> line(row.stream().map(Markdown::cell).toList(), out));
  }

  private static void line(List<String> cells, StringBuilder out) {
    out.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  private static String cell(Cell cell) {
    String text = escape(cell.text());
    return switch (cell.style()) {
      case PLAIN -> text;
      case BEST, MEAN -> "**" + text + "**";
      case PROBLEM -> "*" + text + "*";
    };
  }

  private static String escape(String text) {
    return Document.oneLine(text)
        .replaceAll("[\\\\`*_\\[\\]|~$#]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
