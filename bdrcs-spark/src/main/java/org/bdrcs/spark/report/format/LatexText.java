package org.bdrcs.spark.report.format;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;

/**
 * Turns any text into LaTeX that needs only the Computer Modern fonts of a base installation. A
 * character that those fonts lack is shown by its code point.
 */
final class LatexText {
  private static final Map<Character, String> SYMBOLS =
      Map.ofEntries(
          entry('\\', "$\\backslash$"),
          entry('{', "$\\{$"),
          entry('}', "$\\}$"),
          entry('$', "{\\char36}"),
          entry('&', "\\&"),
          entry('#', "\\#"),
          entry('%', "\\%"),
          entry('_', "\\_"),
          entry('^', "\\^{}"),
          entry('~', "\\~{}"),
          entry('<', "$<$"),
          entry('>', "$>$"),
          entry('|', "$|$"),
          entry('"', "\\texttt{\"}"),
          entry('`', "\\`{}"),
          entry('-', "-{}"),
          entry('[', "{[}"),
          entry('*', "{*}"),
          entry('°', "$^\\circ$"),
          entry('±', "$\\pm$"),
          entry('×', "$\\times$"),
          entry('−', "$-$"),
          entry('–', "--"),
          entry('∞', "$\\infty$"),
          entry('†', "$^\\dagger$"),
          entry('λ', "$\\lambda$"),
          entry('σ', "$\\sigma$"),
          entry('ß', "{\\ss}"),
          entry('æ', "{\\ae}"),
          entry('Æ', "{\\AE}"),
          entry('ø', "{\\o}"),
          entry('Ø', "{\\O}"),
          entry('ł', "{\\l}"),
          entry('Ł', "{\\L}"),
          entry('ı', "{\\i}"));

  /** The commands for the combining marks, by code point. */
  private static final Map<Integer, String> ACCENTS =
      Map.ofEntries(
          entry(0x300, "`"),
          entry(0x301, "'"),
          entry(0x302, "^"),
          entry(0x303, "~"),
          entry(0x304, "="),
          entry(0x306, "u"),
          entry(0x307, "."),
          entry(0x308, "\""),
          entry(0x30a, "r"),
          entry(0x30b, "H"),
          entry(0x30c, "v"),
          entry(0x327, "c"));

  private LatexText() {}

  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(Document.oneLine(text), Normalizer.Form.NFC)
        .codePoints()
        .forEach(point -> out.append(character(point)));
    return out.toString();
  }

  private static String character(int point) {
    String symbol = Character.isBmpCodePoint(point) ? SYMBOLS.get((char) point) : null;
    if (symbol != null) {
      return symbol;
    }
    if (point < 128) {
      return Character.toString(point);
    }
    String parts = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFD);
    String accent = parts.matches("[A-Za-z].") ? ACCENTS.get(parts.codePointAt(1)) : null;
    return accent == null
        ? String.format(Locale.ROOT, "{[}U+%04X]", point)
        : "\\" + accent + "{" + parts.charAt(0) + "}";
  }
}
