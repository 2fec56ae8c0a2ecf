package org.bdrcs.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * A table of numbers as people, spreadsheets, MATLAB and NumPy write one. The separator is the
 * first of semicolon, tab, bar, space and comma that stands between two numbers. Wherever a comma
 * does not separate, it is a decimal comma.
 */
public final class TextMatrix {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eEdD][+-]?+\\d++)?+");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(?:nan|inf|infinity)");
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s,;|\"]++");
  private static final Pattern SPACE_BETWEEN_VALUES = Pattern.compile("[^\\s,] ++[^\\s,]");
  private static final Pattern DECIMAL_BELOW_ONE = Pattern.compile("0,\\d++(?:[eE]-\\d++)?+");
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}\\u200B\\uFEFF&&[^ ]]");

  private record Line(int number, String text) {}

  private final String name;
  private final int maxSide;
  private final String what;
  private char decimalMark;

  private TextMatrix(String name, int maxSide, String what) {
    this.what = what;
    this.name = name;
    this.maxSide = maxSide;
  }

  /**
   * The numbers in {@code text}, whose lines end in {@code \n}.
   *
   * @throws InvalidInputException naming the line, if they do not form one unambiguous rectangle
   */
  public static Plane parse(String text, String name, int maxSide) {
    return parse(text, name, maxSide, "kernel");
  }

  /** Likewise for another thing than a kernel, which messages call {@code what}. */
  public static Plane parse(String text, String name, int maxSide, String what) {
    TextMatrix table = new TextMatrix(name, maxSide, what);
    return table.parse(table.dataLines(ODD_SPACE.matcher(text).replaceAll(" ").replace('−', '-')));
  }

  private Plane parse(List<Line> lines) {
    if (lines.isEmpty()) {
      throw new InvalidInputException(
          name + ": it holds no numbers; write one " + what + " row a line");
    }
    char separator = separatorOf(lines);
    List<double[]> rows = new ArrayList<>();
    for (Line line : lines) {
      double[] row = cells(line, separator).stream().mapToDouble(c -> number(c, line)).toArray();
      if (!rows.isEmpty() && row.length != rows.get(0).length) {
        throw fault(
            line,
            "it has %s values and line %s has %s; every row needs as many"
                .formatted(row.length, lines.get(0).number(), rows.get(0).length));
      }
      rows.add(row);
    }
    if (startsWithColumnNumbers(rows)) {
      throw fault(lines.get(0), "these look like column numbers; save it without a header");
    }
    return Plane.generate(new Size(rows.size(), rows.get(0).length), (r, c) -> rows.get(r)[c]);
  }

  /** The rows of numbers, without comments, blank rows, and the titles and headers above them. */
  private List<Line> dataLines(String text) {
    List<Line> lines = new ArrayList<>();
    boolean bracketed = text.stripLeading().startsWith("[");
    int number = 0;
    for (var raw = text.lines().iterator(); raw.hasNext(); ) {
      String line = withoutComment(raw.next());
      number++;
      // Brackets are MATLAB's [1 2; 3 4] or NumPy's and JSON's [[1, 2], [3, 4]].
      for (String row : bracketed ? line.split("\\] *+,?+|;", maxSide + 4) : new String[] {line}) {
        String cells = bracketed ? row.replace('[', ' ') : row;
        var words = ANY_SEPARATOR.splitAsStream(cells).filter(word -> !word.isEmpty());
        if (words.anyMatch(word -> !lines.isEmpty() || isNumber(word))) {
          lines.add(new Line(number, cells));
          requireWithinLimit(lines.size(), "rows");
        }
      }
    }
    return lines;
  }

  private static String withoutComment(String line) {
    int hash = line.indexOf('#');
    boolean spreadsheetError = hash >= 0 && line.substring(hash).matches("#(?:N/A|[A-Z/0]+[!?]).*");
    String kept = hash < 0 || spreadsheetError ? line : line.substring(0, hash);
    return kept.stripLeading().startsWith("%") ? "" : kept;
  }

  private char separatorOf(List<Line> lines) {
    for (char separator : new char[] {';', '\t', '|'}) {
      if (lines.stream().anyMatch(line -> separates(separator, line.text().strip()))) {
        return separator;
      }
    }
    if (lines.stream().anyMatch(line -> SPACE_BETWEEN_VALUES.matcher(line.text()).find())) {
      return ' ';
    }
    Line decimal = lines.stream().filter(TextMatrix::isDecimal).findFirst().orElse(null);
    if (decimal != null
        && lines.stream().allMatch(line -> line.text().strip().equals("0") || isDecimal(line))) {
      throw fault(
          decimal,
          "the comma could be a decimal comma or a separator; use decimal points or semicolons");
    }
    return ',';
  }

  /** A tab after a comma is padding, not a separator. */
  private static boolean separates(char separator, String line) {
    return line.indexOf(separator) >= 0 && !(separator == '\t' && line.contains(",\t"));
  }

  private static boolean isDecimal(Line line) {
    return DECIMAL_BELOW_ONE.matcher(line.text().strip()).matches();
  }

  private List<String> cells(Line line, char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    String text = line.text().stripTrailing();
    boolean blank = separator == ' ';
    for (int i = 0; i <= text.length(); i++) {
      char next = i < text.length() ? text.charAt(i) : separator;
      boolean ends = next == separator || (blank && Character.isWhitespace(next));
      if (next == '"') {
        quoted = !quoted;
      } else if (ends && (!quoted || i == text.length())) {
        String value = cell.toString().strip();
        if (!value.isEmpty()) {
          requireWithinLimit(cells.size() + 1, "columns");
          cells.add(value);
        } else if (!blank && cells.size() < maxSide) {
          cells.add(value);
        }
        cell.setLength(0);
      } else {
        cell.append(next);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private double number(String cell, Line line) {
    if (cell.isEmpty()) {
      throw fault(line, "a value is missing; write 0 in empty cells, and no header or index");
    }
    if (NOT_FINITE.matcher(cell).matches()) {
      return cell.toLowerCase(Locale.ROOT).endsWith("nan") ? Double.NaN : Double.POSITIVE_INFINITY;
    }
    if (!NUMBER.matcher(cell).matches()) {
      String shown = cell.length() > 24 ? cell.substring(0, 24) + "..." : cell;
      throw fault(line, "'" + shown + "' is not a number; write values such as 0.25 or 1e-3");
    }
    char mark = cell.contains(",") ? ',' : cell.contains(".") ? '.' : decimalMark;
    if (decimalMark != 0 && mark != decimalMark) {
      throw fault(line, "'" + cell + "' has another decimal mark than earlier values; use one");
    }
    decimalMark = mark;
    return Double.parseDouble(cell.replace(',', '.').replace('d', 'e').replace('D', 'e'));
  }

  private static boolean isNumber(String word) {
    return NUMBER.matcher(word).matches() || NOT_FINITE.matcher(word).matches();
  }

  /** The header that pandas writes by default: 0, 1, 2, ... above fractions. */
  private static boolean startsWithColumnNumbers(List<double[]> rows) {
    double[] first = rows.get(0);
    return first.length >= 3
        && rows.size() >= 2
        && IntStream.range(0, first.length).allMatch(col -> first[col] == col)
        && rows.stream().skip(1).flatMapToDouble(Arrays::stream).allMatch(x -> x < 1);
  }

  private void requireWithinLimit(int count, String things) {
    if (count > maxSide) {
      throw new InvalidInputException(
          name
              + ": it has more "
              + things
              + " than the limit of "
              + maxSide
              + "; crop the "
              + what);
    }
  }

  private InvalidInputException fault(Line line, String problem) {
    return new InvalidInputException(name + ", line " + line.number() + ": " + problem);
  }
}
