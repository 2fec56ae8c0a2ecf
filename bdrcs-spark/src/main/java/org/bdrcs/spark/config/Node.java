package org.bdrcs.spark.config;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A value in a user's file that knows where it stands, so that every error can name the line. It is
 * text, a list or a mapping, or else empty. Scalars stay text until they are asked for, so YAML's
 * guesses at types (no, 1e-3, 010) never matter.
 *
 * @param key the key that it, or the list that holds it, stands under
 */
public record Node(
    String file,
    int line,
    String key,
    @Nullable String scalar,
    @Nullable List<Node> list,
    @Nullable Map<String, Node> mapping) {
  private static final Pattern LEADING_ZERO = Pattern.compile("0[0-9]+");
  private static final int MAX_DIGITS = 40;
  private static final int MAX_EXPONENT = 300;

  public static Node scalar(String file, int line, String key, String text) {
    return new Node(file, line, key, text, null, null);
  }

  Node withFields(Map<String, Node> fields) {
    return new Node(file, line, key, null, null, fields);
  }

  Node withItems(List<Node> items) {
    return new Node(file, line, key, null, items, null);
  }

  Node withText(String text) {
    return scalar(file, line, key, text);
  }

  /** A message that starts with this value's file and line. */
  public String at(String message) {
    return place() + message;
  }

  /** Whether this was given on the command line, which has no line numbers. */
  boolean isOverride() {
    return file.startsWith(Overrides.FLAG);
  }

  private String place() {
    return file + (isOverride() ? "" : ", line " + line) + ": ";
  }

  public InvalidInputException error(String message) {
    return new InvalidInputException(at(message));
  }

  /** Runs {@code work}, and adds this value's file and line to any input error that it throws. */
  public <T> T locating(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException refusal) {
      String message = String.valueOf(refusal.getMessage());
      throw message.startsWith(file + ", line ") || message.startsWith(place())
          ? refusal
          : new InvalidInputException(at(message), refusal);
    }
  }

  public String text() {
    if (scalar == null || scalar.isBlank()) {
      throw mustBe("a single value");
    }
    return scalar.strip();
  }

  boolean is(String word) {
    return scalar != null && scalar.strip().equalsIgnoreCase(word);
  }

  /** The items of a list; anything else counts as a list of one. */
  List<Node> items() {
    if (list == null) {
      return List.of(this);
    }
    if (list.isEmpty()) {
      throw error(key + " is an empty list; give it a value or remove it");
    }
    return list;
  }

  /** The items under a key; none if it is absent. */
  List<Node> items(String name) {
    return find(name).map(Node::items).orElse(List.of());
  }

  Map<String, Node> fields() {
    if (mapping == null) {
      throw mustBe("a mapping of keys to values");
    }
    return mapping;
  }

  /** This mapping, if it has no other keys than these. */
  Node allowing(Collection<String> keys) {
    for (Node field : fields().values()) {
      if (!keys.contains(field.key)) {
        throw field.unknownKey(keys);
      }
    }
    return this;
  }

  public InvalidInputException unknownKey(Collection<String> keys) {
    return error("unknown key '" + key + "'; did you mean '" + Spelling.nearest(key, keys) + "'?");
  }

  Optional<Node> find(String name) {
    return Optional.ofNullable(fields().get(name));
  }

  Node orDefault(String name, String text) {
    return find(name).orElse(scalar(file, line, name, text));
  }

  Node require(String name) {
    return find(name).orElseThrow(() -> error(key + " lacks the key '" + name + "'; add it"));
  }

  /** The one of these lower-case words that this is, in any letter case. */
  String word(Collection<String> words) {
    String word = scalar == null ? "" : scalar.strip().toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      throw mustBe("one of " + String.join(", ", words));
    }
    return word;
  }

  /** The one of these constants that this names, in any letter case. */
  <T extends Enum<T>> T choice(List<T> constants) {
    List<String> words =
        constants.stream().map(constant -> constant.name().toLowerCase(Locale.ROOT)).toList();
    return constants.get(words.indexOf(word(words)));
  }

  boolean flag() {
    if (is("true") || is("yes")) {
      return true;
    }
    if (is("false") || is("no")) {
      return false;
    }
    throw mustBe("true or false");
  }

  /** This value as a number, if it is one. */
  public Optional<BigDecimal> decimal() {
    String text = scalar == null ? "" : scalar.strip();
    // YAML reads [0,05] as 0 and 05, so a leading zero means a decimal comma.
    if (LEADING_ZERO.matcher(text).matches()) {
      throw error(key + " has the value " + text + "; write decimals with a point, as in 0.05");
    }
    try {
      return text.length() > MAX_DIGITS
          ? Optional.empty()
          : Optional.of(new BigDecimal(text))
              .filter(number -> Math.abs((long) number.scale()) < MAX_EXPONENT);
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }

  BigDecimal number() {
    return decimal()
        .filter(number -> Double.isFinite(number.doubleValue()))
        .orElseThrow(() -> mustBe("a number"));
  }

  double real(double min, double max) {
    return decimal()
        .map(BigDecimal::doubleValue)
        .filter(number -> number >= min && number <= max)
        .orElseThrow(
            () -> mustBe("a number from " + Numbers.plain(min) + " to " + Numbers.plain(max)));
  }

  long whole(long min, long max) {
    return decimal()
        .filter(number -> number.stripTrailingZeros().scale() <= 0)
        .filter(number -> number.compareTo(BigDecimal.valueOf(min)) >= 0)
        .filter(number -> number.compareTo(BigDecimal.valueOf(max)) <= 0)
        .orElseThrow(() -> mustBe("a whole number from " + min + " to " + max))
        .longValue();
  }

  int integer(int min, int max) {
    return (int) whole(min, max);
  }

  @Nullable Integer integerOrNone(int min, int max) {
    return is("none") ? null : integer(min, max);
  }

  InvalidInputException mustBe(String expected) {
    String found = list != null ? "a list" : mapping != null ? "a mapping" : "empty";
    if (scalar != null && !scalar.isBlank()) {
      found = "'" + scalar.strip().replaceAll("\\s+", " ") + "'";
    }
    return error(key + " must be " + expected + ", not " + found);
  }
}
