package org.bdrcs.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;

/**
 * The one place that decodes users' text: UTF-8, UTF-16 or UTF-32, with or without a byte-order
 * mark. Every line ending becomes {@code \n}. A legacy code page is refused, since nothing in a
 * file says which one it is, unless the caller asks for Windows-1252.
 */
@Internal
public final class TextFiles {
  private TextFiles() {}

  /**
   * The text of a file.
   *
   * @throws InvalidInputException if it is missing, longer than {@code maxBytes} or not Unicode
   */
  public static String read(Path file, long maxBytes) {
    return decode(InputFiles.read(file, maxBytes), file.toString());
  }

  /** As {@link #read}, from bytes; {@code name} is for messages. */
  public static String decode(byte[] bytes, String name) {
    return decode(bytes, name, charsetOf(bytes));
  }

  /**
   * As {@link #decode}, but unmarked text that is not UTF-8 is taken as Windows-1252, in which
   * Western spreadsheets save CSV. It suits lists of files, where a wrong guess finds no file.
   */
  public static String decodeOrWindows1252(byte[] bytes, String name, Consumer<String> notices) {
    try {
      return decode(bytes, name);
    } catch (InvalidInputException notUnicode) {
      // A file with even one valid character of several bytes is damaged UTF-8, not Windows-1252.
      boolean partlyUtf8 = new String(bytes, UTF_8).chars().anyMatch(c -> c > 127 && c != 0xFFFD);
      if (partlyUtf8 || !charsetOf(bytes).equals(UTF_8)) {
        throw notUnicode;
      }
      String text = decode(bytes, name, Charset.forName("windows-1252"));
      notices.accept(name + " is not UTF-8, and is read as Windows-1252");
      return text;
    }
  }

  private static String decode(byte[] bytes, String name, Charset charset) {
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean malformed =
        charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    if (text.indexOf('\0') >= 0) {
      throw new InvalidInputException(name + ": this is not a text file; save it as UTF-8 text");
    }
    if (malformed) {
      long line = 1 + text.chars().filter(c -> c == '\n').count();
      throw new InvalidInputException(
          "%s, line %s: the text is not valid %s (a legacy code page?); save the file as UTF-8"
              .formatted(name, line, charset.name()));
    }
    return withoutMarks(text);
  }

  /** Drops byte-order marks, of which there may be several, and DOS's closing Ctrl-Z. */
  private static String withoutMarks(String text) {
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    return text.substring(start, text.length() - (text.endsWith("\u001A") ? 1 : 0));
  }

  /** Without a mark, the zero bytes of an opening ASCII character tell, as in YAML 1.2 §5.2. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 4) {
      int word = ByteBuffer.wrap(bytes).getInt();
      if (word >>> 16 == 0) {
        return Charset.forName("UTF-32BE");
      }
      if (word == 0xFFFE0000 || word << 8 == 0) {
        return Charset.forName("UTF-32LE");
      }
    }
    if (bytes.length >= 2) {
      char unit = ByteBuffer.wrap(bytes).getChar();
      if (unit == 0xFEFF || bytes[0] == 0) {
        return UTF_16BE;
      }
      if (unit == 0xFFFE || bytes[1] == 0) {
        return UTF_16LE;
      }
    }
    return UTF_8;
  }
}
