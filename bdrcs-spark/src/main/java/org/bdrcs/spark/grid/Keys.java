package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.dataset.Hashes;

/** The hashes that identify work. Changing one makes every stored result stale. */
public final class Keys {

  private static final int HEX_DIGITS = 32;

  private Keys() {}

  /** The seed of a problem's noise. It ignores the noise's level, so levels share one pattern. */
  public static long noiseSeed(Problem problem) {
    return HexFormat.fromHexDigitsToLong(Hashes.of(noiseless(problem)), 0, 16);
  }

  static String of(Problem problem) {
    Protocol protocol = problem.protocol();
    return Hashes.of(
        List.of(
            ofPixels(problem),
            protocol.channels().name(),
            protocol.border() + " " + protocol.gain()));
  }

  /** Covers what a method sees, and not how it is scored. */
  static String ofPixels(Problem problem) {
    List<String> parts = noiseless(problem);
    parts.add(Numbers.plain(problem.noise()));
    parts.add(String.valueOf(problem.bits()));
    parts.add(String.valueOf(problem.camera()));
    parts.add(String.valueOf(problem.white()));
    parts.add(String.valueOf(problem.inColour()));
    return Hashes.of(parts);
  }

  static String of(Solver solver) {
    return Hashes.of(
        List.of(
            solver.method(),
            solver.revision(),
            of(solver.parameters()),
            String.valueOf(solver.kernelSize()),
            solver.finish() == null ? "" : of(solver.finish())));
  }

  static String ofPoint(List<String> parts) {
    return Hashes.of(parts).substring(0, HEX_DIGITS);
  }

  private static List<String> noiseless(Problem problem) {
    return new ArrayList<>(
        List.of(
            problem.imageHash(),
            String.valueOf(problem.prepare().size()),
            String.valueOf(problem.prepare().pad()),
            problem.blur().type(),
            of(problem.blur().parameters()),
            String.valueOf(problem.blur().hash()),
            problem.boundary().name().toLowerCase(Locale.ROOT),
            String.valueOf(problem.seed()),
            String.valueOf(problem.repetition())));
  }

  private static String of(Map<String, ?> parameters) {
    List<String> parts = new ArrayList<>();
    new TreeMap<>(parameters)
        .forEach((name, value) -> parts.addAll(List.of(name, Numbers.text(value))));
    return Hashes.of(parts);
  }
}
