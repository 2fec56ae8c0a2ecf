package org.bdrcs.spark.grid;

import java.io.Serializable;
import java.util.HexFormat;
import org.bdrcs.spark.config.KernelError;
import org.jspecify.annotations.Nullable;

/**
 * One setting on one case.
 *
 * <p>Its key is a hash of all that decides the result. Names do not, so two points that differ in
 * an image's name or a method's label alone share a key, and are computed once.
 *
 * @param high the key's first 64 bits. As text, a million keys would take 56 MB more.
 */
public record Point(long high, long low, Case testCase, Setting setting) implements Serializable {
  private static final int HALF = 16;

  /** What tells the rows of a run apart, though they may share a result. */
  public record Name(
      long high, long low, String image, String label, @Nullable KernelError kernelError) {}

  /** The point with a key of 32 hexadecimal digits. */
  public Point(String key, Case testCase, Setting setting) {
    this(
        HexFormat.fromHexDigitsToLong(key, 0, HALF),
        HexFormat.fromHexDigitsToLong(key, HALF, 2 * HALF),
        testCase,
        setting);
  }

  public static boolean isKey(String text) {
    return text.length() == 2 * HALF && text.chars().allMatch(HexFormat::isHexDigit);
  }

  public static String keyOf(long high, long low) {
    return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
  }

  public String key() {
    return keyOf(high, low);
  }

  /** Enough of the key to tell ten million points apart. */
  public String shortKey() {
    return key().substring(0, 12);
  }

  public Name name() {
    return new Name(high, low, testCase.image(), setting.label(), testCase.kernelError());
  }
}
