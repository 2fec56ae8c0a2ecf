package org.bdrcs.spark.config;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdrcs.image.Size;
import org.bdrcs.method.MatrixText;

/** Numbers as they stand in configs, labels and keys. */
public final class Numbers {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,9})(?:\\s*[xX×]\\s*(\\d{1,9}))?");

  private Numbers() {}

  /** The size that {@code N} or {@code ROWSxCOLS} stands for. */
  public static Optional<Size> size(String text) {
    Matcher sides = SIZE.matcher(text.strip());
    if (!sides.matches()) {
      return Optional.empty();
    }
    int rows = Integer.parseInt(sides.group(1));
    return Optional.of(
        new Size(rows, sides.group(2) == null ? rows : Integer.parseInt(sides.group(2))));
  }

  /** A finite number without exponent or trailing zeros, the same in every locale. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A parameter's value as tables give it, where a matrix goes by its file's name. */
  public static String shown(Object value) {
    String text = text(value);
    return MatrixText.parse(text).map(MatrixText::name).orElse(text);
  }

  /** A parameter's value as text. */
  public static String text(Object value) {
    return value instanceof Double number ? plain(number) : value.toString();
  }
}
