package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** Reads a file that an editor may have saved again with byte-order marks. */
  static <T> T read(Path file, Class<T> type) throws IOException {
    try (BufferedReader in = open(file)) {
      do {
        in.mark(1);
      } while (in.read() == '\uFEFF');
      in.reset();
      return MAPPER.readValue(in, type);
    }
  }

  /** A file may be torn inside a character, which Files.newBufferedReader would not survive. */
  static BufferedReader open(Path file) throws IOException {
    Charset charset = charset(file);
    return new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
  }

  /** UTF-8, unless a byte-order mark says UTF-16. */
  static Charset charset(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      int mark = in.read() << 8 | in.read();
      return mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : UTF_8;
    }
  }

  static String withoutMarks(String text) {
    return text.startsWith("\uFEFF") ? text.replaceFirst("^\uFEFF+", "") : text;
  }

  static void requireKnownFormat(int format, Object file) {
    if (format > FORMAT) {
      throw new InvalidInputException(
          file + " has format " + format + ", from a later release; upgrade bdrcs to read it");
    }
  }
}
