package org.bdrcs.method;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Plane;

/**
 * A named constant of a method, with its default and its allowed values. Immutable.
 *
 * @param <T> {@link Double}, {@link Integer}, {@link Boolean} or {@link String}
 */
public final class Parameter<T> {
  private static final String OR_A_FILE = ", or a file";

  private final String name;
  private final Class<T> type;
  private final T defaultValue;
  private final String allowed;
  private final String description;
  private final Function<String, Optional<T>> parser;

  private Parameter(
      String name,
      Class<T> type,
      T defaultValue,
      String allowed,
      String description,
      Function<String, Optional<T>> parser) {
    this.name = name;
    this.type = type;
    this.defaultValue = defaultValue;
    this.allowed = allowed;
    this.description = description;
    this.parser = parser;
  }

  /** A real number from {@code min} to {@code max}, both included. */
  public static Parameter<Double> real(
      String name, double defaultValue, double min, double max, String description) {
    return new Parameter<>(
        name,
        Double.class,
        defaultValue,
        "a number from " + plain(min) + " to " + plain(max),
        description,
        text -> number(text, min, max));
  }

  /** A whole number from {@code min} to {@code max}, both included. */
  public static Parameter<Integer> integer(
      String name, int defaultValue, int min, int max, String description) {
    return new Parameter<>(
        name,
        Integer.class,
        defaultValue,
        "a whole number from " + min + " to " + max,
        description,
        text -> number(text, min, max).filter(x -> x == Math.rint(x)).map(Double::intValue));
  }

  public static Parameter<Boolean> flag(String name, boolean defaultValue, String description) {
    return new Parameter<>(
        name,
        Boolean.class,
        defaultValue,
        "true or false",
        description,
        text -> word(text, List.of("true", "false")).map(Boolean::valueOf));
  }

  /** One of some lower-case words. The first is the default. */
  public static Parameter<String> choice(String name, List<String> words, String description) {
    List<String> choices = List.copyOf(words);
    return new Parameter<>(
        name,
        String.class,
        choices.get(0),
        "one of " + String.join(", ", choices),
        description,
        text -> word(text, choices));
  }

  /**
   * One of some lower-case words, or a matrix. A method reads no files, so whoever runs it reads
   * the matrix with {@link #matrixFrom}, and the value is then its {@link MatrixText}.
   *
   * @param check throws an {@link InvalidInputException} for a matrix that will not do
   */
  @Internal
  public static Parameter<String> choiceOrMatrix(
      String name, List<String> words, Consumer<Plane> check, String description) {
    return new Parameter<>(
        name,
        String.class,
        words.get(0),
        "one of " + String.join(", ", words) + OR_A_FILE,
        description,
        text -> {
          Optional<MatrixText> matrix = MatrixText.parse(text);
          matrix.map(MatrixText::matrix).ifPresent(check);
          return matrix.map(MatrixText::toString).or(() -> word(text, words));
        });
  }

  /** Whether what a user wrote can only be the name of a file. */
  @Internal
  public boolean namesFile(String text) {
    return allowed.endsWith(OR_A_FILE) && !text.isBlank() && parser.apply(text.strip()).isEmpty();
  }

  /**
   * The value for a file's matrix.
   *
   * @throws InvalidInputException if the file cannot be read or its matrix is not allowed
   */
  @Internal
  public T matrixFrom(String file, Supplier<Plane> reader) {
    String text;
    try {
      text = new MatrixText(file, reader.get()).toString();
    } catch (InvalidInputException unread) {
      throw new InvalidInputException(
          name + " must be " + allowed + "; " + unread.getMessage(), unread);
    }
    try {
      return parse(text);
    } catch (InvalidInputException refused) {
      throw new InvalidInputException(file + ": " + refused.getMessage(), refused);
    }
  }

  public String name() {
    return name;
  }

  public Class<T> type() {
    return type;
  }

  public T defaultValue() {
    return defaultValue;
  }

  /** The allowed values, in words. */
  public String allowed() {
    return allowed;
  }

  public String description() {
    return description;
  }

  /**
   * The value that a user wrote.
   *
   * @throws InvalidInputException if it is not allowed
   */
  public T parse(String text) {
    return parser
        .apply(text.strip())
        .orElseThrow(
            () -> new InvalidInputException(name + " must be " + allowed + ", not '" + text + "'"));
  }

  private static Optional<Double> number(String text, double min, double max) {
    try {
      return Optional.of(new BigDecimal(text).doubleValue()).filter(x -> x >= min && x <= max);
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }

  private static Optional<String> word(String text, List<String> words) {
    return Optional.of(text.toLowerCase(Locale.ROOT)).filter(words::contains);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
