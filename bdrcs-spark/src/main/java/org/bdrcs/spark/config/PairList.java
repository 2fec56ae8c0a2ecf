package org.bdrcs.spark.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Spelling;

/**
 * A user's list of pairs: CSV whose header names the columns sharp and blurred, and perhaps kernel,
 * name, scene, kind and kernelName. The header shows the separator; lines above it are a title.
 * Images without a truth need only the column blurred.
 */
public final class PairList {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final Pattern PADDING = Pattern.compile("^[\\h\\v]+|[\\h\\v]+$");

  private final String location;
  private final List<String> required;
  private final List<String> columns = new ArrayList<>();
  private final List<PairConfig> pairs = new ArrayList<>();

  private PairList(String location, List<String> required) {
    this.required = required;
    this.location = location;
  }

  /** The pairs in the file at this location, with paths relative to it. */
  public static List<PairConfig> parse(String text, String location, Consumer<String> warnings) {
    List<String> lines = text.lines().toList();
    for (List<String> required : List.of(List.of("sharp", "blurred"), List.of("blurred"))) {
      for (int index = 0; index < lines.size(); index++) {
        for (char separator : SEPARATORS) {
          if (isHeader(lines.get(index), separator, required)) {
            PairList list = new PairList(location, required);
            String table = String.join("\n", lines.subList(index, lines.size()));
            list.read(table, separator, index, warnings);
            return list.pairs;
          }
        }
      }
    }
    throw new InvalidInputException(
        location
            + " has no header; start it with the line 'sharp,blurred' or 'sharp,blurred,kernel'");
  }

  private static boolean isHeader(String line, char separator, List<String> required) {
    return Pattern.compile(Pattern.quote(String.valueOf(separator)))
        .splitAsStream(line.replace("\"", "").toLowerCase(Locale.ROOT))
        .map(PairList::trimmed)
        .toList()
        .containsAll(required);
  }

  private void read(String table, char separator, int linesAbove, Consumer<String> warnings) {
    int line = linesAbove + 1;
    // Spaces may stand before a quote, but trimming would swallow empty cells between tabs.
    CsvFactory csv = new CsvFactory().configure(CsvParser.Feature.TRIM_SPACES, separator != '\t');
    try (CsvParser tokens = csv.createParser(table)) {
      tokens.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      while (tokens.nextToken() == JsonToken.START_ARRAY) {
        List<String> cells = new ArrayList<>();
        while (tokens.nextToken() == JsonToken.VALUE_STRING) {
          line = cells.isEmpty() ? linesAbove + tokens.currentTokenLocation().getLineNr() : line;
          cells.add(trimmed(tokens.getText()));
        }
        if (columns.isEmpty()) {
          readHeader(cells, line, warnings);
        } else {
          readRow(cells, line);
        }
      }
    } catch (JsonProcessingException malformed) {
      throw place(line).error("a quote here is not closed before the next separator; mend it");
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    if (pairs.isEmpty()) {
      throw place(line).error("the list has no pairs; add a row for each");
    }
  }

  private void readHeader(List<String> cells, int line, Consumer<String> warnings) {
    for (String cell : cells) {
      String column =
          PairConfig.KEYS.stream()
              .filter(cell::equalsIgnoreCase)
              .findAny()
              .orElse(cell.toLowerCase(Locale.ROOT));
      if (!column.isEmpty() && columns.contains(column)) {
        throw place(line).error("duplicate column '" + cell + "'; remove one");
      }
      if (!column.isEmpty() && !PairConfig.KEYS.contains(column)) {
        String nearest = Spelling.nearest(column, PairConfig.KEYS);
        warnings.accept(
            place(line).at("column '" + cell + "' is ignored; did you mean '" + nearest + "'?"));
      }
      columns.add(column);
    }
  }

  private void readRow(List<String> cells, int line) {
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    Map<String, Node> fields = new LinkedHashMap<>();
    for (int index = 0; index < cells.size(); index++) {
      String cell = cells.get(index);
      if (index >= columns.size() && !cell.isEmpty()) {
        throw place(line)
            .error("the row has more cells than the header; quote a name that holds the separator");
      }
      if (!cell.isEmpty() && PairConfig.KEYS.contains(columns.get(index))) {
        fields.put(columns.get(index), Node.scalar(location, line, columns.get(index), cell));
      }
    }
    if (!fields.keySet().containsAll(required)) {
      if (cells.get(0).startsWith("#")) {
        return;
      }
      throw place(line)
          .error(
              required.size() == 1
                  ? "the row needs a blurred file"
                  : "the row needs both a sharp and a blurred file");
    }
    Node row = new Node(location, line, "the row", null, null, fields);
    pairs.add(
        PairConfig.read(row, cell -> Locations.resolve(Locations.parent(location), cell.text())));
  }

  private Node place(int line) {
    return Node.scalar(location, line, "", "");
  }

  private static String trimmed(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }
}
