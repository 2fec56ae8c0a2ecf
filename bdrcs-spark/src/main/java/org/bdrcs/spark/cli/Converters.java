package org.bdrcs.spark.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Scoring;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** The types that options can have, beyond picocli's own. */
final class Converters {

  private Converters() {}

  static void registerWith(CommandLine line) {
    register(line, PsfSpec.class, PsfSpec::parse);
    register(line, Size.class, Converters::size);
    register(line, Boundary.class, Converters::boundary);
    register(line, Scoring.class, Scoring::named);
    register(line, Path.class, Locations::path);
    register(line, Double.class, Converters::number);
    register(line, double.class, Converters::number);
  }

  /** {@code N} or {@code ROWSxCOLS}. */
  static Size size(String text) {
    return Numbers.size(text)
        .orElseThrow(
            () -> new InvalidInputException("'" + text + "' is not a size; write 25 or 25x15"));
  }

  /** A finite number. Java's own parser would take {@code NaN} and {@code 1f} too. */
  static double number(String text) {
    try {
      double value = new BigDecimal(text.strip()).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException notANumber) {
      throw new InvalidInputException(
          "'" + text + "' is not a number; write one such as 0.5 or 1e-3", notANumber);
    }
    throw new InvalidInputException("'" + text + "' is too large a number");
  }

  private static Boundary boundary(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "open" -> Boundary.OPEN;
      case "circular" -> Boundary.CIRCULAR;
      default -> throw new InvalidInputException("write open or circular, not '" + text + "'");
    };
  }

  private static <T> void register(CommandLine line, Class<T> type, Function<String, T> parser) {
    line.registerConverter(
        type,
        text -> {
          try {
            return parser.apply(text);
          } catch (InvalidInputException invalid) {
            throw new TypeConversionException(invalid.getMessage());
          }
        });
  }
}
