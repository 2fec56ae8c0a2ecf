package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.dataset.Hashes;

/** The hashes that identify work. Changing one makes every stored result stale. */
public final class Keys {

  private static final int HEX_DIGITS = 32;

  private Keys() {}

  /** The seed of a case's noise. It ignores the noise's level, so levels share one pattern. */
  public static long noiseSeed(Case testCase) {
    return HexFormat.fromHexDigitsToLong(Hashes.of(noiseless(testCase)), 0, 16);
  }

  /** Covers what a method sees, and not how it is scored. */
  static String ofPixels(Case testCase) {
    List<String> parts = noiseless(testCase);
    parts.add(Numbers.plain(testCase.noise()));
    parts.add(String.valueOf(testCase.bits()));
    parts.add(String.valueOf(testCase.camera()));
    parts.add(String.valueOf(testCase.white()));
    parts.add(String.valueOf(testCase.inColour()));
    return Hashes.of(parts);
  }

  static String of(List<String> parts) {
    return Hashes.of(parts).substring(0, HEX_DIGITS);
  }

  private static List<String> noiseless(Case testCase) {
    return new ArrayList<>(
        List.of(
            testCase.imageHash(),
            String.valueOf(testCase.prepare().size()),
            String.valueOf(testCase.prepare().pad()),
            testCase.blur().type(),
            of(testCase.blur().parameters()),
            String.valueOf(testCase.blur().hash()),
            testCase.boundary().name().toLowerCase(Locale.ROOT),
            String.valueOf(testCase.seed()),
            String.valueOf(testCase.repetition())));
  }

  static String of(Map<String, ?> parameters) {
    List<String> parts = new ArrayList<>();
    new TreeMap<>(parameters)
        .forEach((name, value) -> parts.addAll(List.of(name, Numbers.text(value))));
    return Hashes.of(parts);
  }
}
