package org.bdrcs.spark.report.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table in no particular format. The first column names the rows.
 *
 * @param groups the columns after the first, under their common headings
 * @param notes sentences that go beneath it
 */
public record Table(
    String title, String corner, List<Group> groups, List<List<Cell>> rows, List<String> notes) {
  /** The paper sets four methods side by side, and the rest beneath them. */
  private static final int GROUPS_IN_A_BAND = 4;

  /** Columns under one heading, such as a method's SNR and ISNR. The heading may be empty. */
  public record Group(String heading, List<String> columns) {}

  /** A table with one row of headings. */
  public static Table flat(
      String title, List<String> columns, List<List<Cell>> rows, List<String> notes) {
    Group rest = new Group("", columns.subList(1, columns.size()));
    return new Table(title, columns.get(0), List.of(rest), rows, notes);
  }

  public boolean isGrouped() {
    return groups.stream().anyMatch(group -> !group.heading().isEmpty());
  }

  /** The heading of every column, the first included. */
  public List<String> columns() {
    List<String> columns = new ArrayList<>(List.of(corner));
    groups.forEach(group -> columns.addAll(group.columns()));
    return columns;
  }

  /** Whether a column is set flush right. */
  public boolean isNumeric(int column) {
    return column > 0 && (isGrouped() || rows.stream().anyMatch(row -> row.get(column).isNumber()));
  }

  public Table withNote(String note) {
    return new Table(
        title, corner, groups, rows, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** Whether a row sums up those above it. */
  public boolean isMean(List<Cell> row) {
    return row.get(0).style() == Cell.Style.MEAN;
  }

  /** This table with at most so many rows, and a note on where the others are. */
  public Table limitedTo(int most, String where) {
    return rows.size() <= most
        ? this
        : new Table(title, corner, groups, rows.subList(0, most), notes)
            .withNote(
                "These are the first " + most + " of " + rows.size() + " rows; " + where + ".");
  }

  /** This table cut into parts that are narrow enough for a page. Each repeats the first column. */
  List<Table> bands() {
    int count = (groups.size() + GROUPS_IN_A_BAND - 1) / GROUPS_IN_A_BAND;
    List<Table> bands = new ArrayList<>();
    int column = 1;
    for (int band = 0, first = 0; band < count; band++) {
      int size = (groups.size() - first + count - band - 1) / (count - band);
      List<Group> part = groups.subList(first, first + size);
      int width = part.stream().mapToInt(group -> group.columns().size()).sum();
      List<List<Cell>> cut = new ArrayList<>();
      for (List<Cell> row : rows) {
        List<Cell> cells = new ArrayList<>(List.of(row.get(0)));
        cells.addAll(row.subList(column, column + width));
        cut.add(cells);
      }
      bands.add(new Table(title, corner, part, cut, List.of()));
      first += size;
      column += width;
    }
    return bands;
  }
}
