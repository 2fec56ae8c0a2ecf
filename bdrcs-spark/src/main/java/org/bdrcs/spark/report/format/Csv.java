package org.bdrcs.spark.report.format;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.google.common.collect.Iterators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes CSV in UTF-8 that a spreadsheet opens without running anything. */
public final class Csv {
  private static final CsvFactory FACTORY =
      CsvFactory.builder().enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING).build();
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]");
  private static final Pattern NUMBER = Pattern.compile("-(\\d+(\\.\\d+)?|inf)");
  private static final MathContext DIGITS = new MathContext(8);

  private Csv() {}

  public static byte[] of(List<String> header, Stream<List<String>> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(header, rows, bytes);
    } catch (IOException cannotHappenInMemory) {
      throw new UncheckedIOException(cannotHappenInMemory);
    }
    return bytes.toByteArray();
  }

  /** Writes one row at a time, and closes the stream. */
  public static void write(List<String> header, Stream<List<String>> rows, OutputStream out)
      throws IOException {
    try (CsvGenerator csv = FACTORY.createGenerator(out)) {
      for (var lines = Iterators.concat(List.of(header).iterator(), rows.iterator());
          lines.hasNext(); ) {
        csv.writeStartArray();
        for (String field : lines.next()) {
          csv.writeString(escapeFormula(Document.oneLine(field)));
        }
        csv.writeEndArray();
      }
    }
  }

  /** A number to eight digits. NaN is an empty field, and infinity is {@code inf}. */
  public static String number(double value) {
    if (Double.isFinite(value)) {
      return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
    return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
  }

  /** Spreadsheets take a field that starts with an apostrophe as text. */
  private static String escapeFormula(String field) {
    boolean formula = FORMULA.matcher(field).lookingAt() && !NUMBER.matcher(field).matches();
    return formula ? "'" + field : field;
  }
}
