package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.bdrcs.base.InvalidInputException;

/** How every file of a run's folder is written. */
final class Json {
  /** Raised when older releases would misread a folder. Added fields do not raise it. */
  static final int FORMAT = 1;

  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .build();

  private Json() {}

  /** Decodes UTF-8, or what a byte-order mark says. A character that a crash tore does no harm. */
  static BufferedReader text(InputStream bytes) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    BufferedReader text =
        new BufferedReader(
            new InputStreamReader(in, isUtf16(in) ? StandardCharsets.UTF_16 : UTF_8));
    do {
      text.mark(1);
    } while (text.read() == '\uFEFF');
    text.reset();
    return text;
  }

  /** Looks at the first bytes, and leaves them to be read. */
  static boolean isUtf16(InputStream in) throws IOException {
    in.mark(2);
    int mark = in.read() << 8 | in.read();
    in.reset();
    return mark == 0xFEFF || mark == 0xFFFE;
  }

  static String withoutMarks(String text) {
    return text.startsWith("\uFEFF") ? text.replaceFirst("^\uFEFF+", "") : text;
  }

  static void requireKnownFormat(int format, String file) {
    if (format > FORMAT) {
      throw new InvalidInputException(
          file + " has format " + format + ", from a later release; upgrade bdrcs to read it");
    }
  }
}
