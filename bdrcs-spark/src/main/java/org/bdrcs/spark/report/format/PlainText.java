package org.bdrcs.spark.report.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a document for a terminal: columns are aligned, and a star marks the best value. */
public final class PlainText {
  private static final int LINE = 100;
  private static final String GAP = "  ";

  private PlainText() {}

  /** The opening paragraphs come last, where they stay on the screen. */
  public static String of(Document document) {
    StringBuilder out = new StringBuilder();
    for (Table table : document.tables()) {
      wrap(table.title(), out);
      table.bands().forEach(band -> band(band, out));
      table.notes().forEach(note -> wrap(note.replace("Bold marks", "A star marks"), out));
      out.append('\n');
    }
    document.paragraphs().forEach(paragraph -> wrap(paragraph, out));
    return out.toString();
  }

  private static void band(Table band, StringBuilder out) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(band.columns().stream().map(name -> Document.oneLine(name) + " ").toList());
    band.rows().forEach(row -> lines.add(row.stream().map(PlainText::cell).toList()));
    int[] widths = new int[band.columns().size()];
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], line.get(i).length());
      }
    }
    if (band.isGrouped()) {
      out.append(groupHeadings(band, widths).stripTrailing()).append('\n');
    }
    for (int row = 0; row < lines.size(); row++) {
      List<String> line = lines.get(row);
      if (row > 0 && band.isMean(band.rows().get(row - 1))) {
        out.append(GAP)
            .append("-".repeat(IntStream.of(widths).sum() + GAP.length() * (widths.length - 1) - 1))
            .append('\n');
      }
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String fill = " ".repeat(widths[i] - line.get(i).length());
        text.append(GAP).append(band.isNumeric(i) ? fill + line.get(i) : line.get(i) + fill);
      }
      out.append(text.toString().stripTrailing()).append('\n');
    }
  }

  /** Widens a group's first column if its heading needs the room. */
  private static String groupHeadings(Table band, int[] widths) {
    StringBuilder text = new StringBuilder(GAP + " ".repeat(widths[0]));
    int first = 1;
    for (Table.Group group : band.groups()) {
      String heading = GAP + Document.oneLine(group.heading()) + " ";
      int room = 0;
      for (int i = 0; i < group.columns().size(); i++) {
        room += GAP.length() + widths[first + i];
      }
      widths[first] += Math.max(0, heading.length() - room);
      text.append(" ".repeat(Math.max(0, room - heading.length()))).append(heading);
      first += group.columns().size();
    }
    return text.toString();
  }

  private static String cell(Cell cell) {
    return Document.oneLine(cell.text()) + (cell.style() == Cell.Style.BEST ? "*" : " ");
  }

  private static void wrap(String paragraph, StringBuilder out) {
    String text = Document.oneLine(paragraph);
    while (text.length() > LINE && text.lastIndexOf(' ', LINE) > 0) {
      int end = text.lastIndexOf(' ', LINE);
      out.append(text, 0, end).append('\n');
      text = text.substring(end + 1);
    }
    out.append(text).append('\n');
  }
}
