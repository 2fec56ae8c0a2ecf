package org.bdrcs.spark.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bdrcs.spark.trial.TrialResult;
import org.jspecify.annotations.Nullable;

/** Reads {@code results.jsonl} line by line. */
final class ResultLines {
  private static final ObjectReader READER = Json.MAPPER.readerFor(ResultLine.class);

  /** Takes each whole record, with its text. */
  interface Visitor {
    void visit(ResultLine line, String text) throws IOException;
  }

  private ResultLines() {}

  /** Visits the whole records, and returns the number of torn or damaged lines. */
  static int read(Path file, Visitor visitor) throws IOException {
    if (!Files.exists(file)) {
      return 0;
    }
    int damaged = 0;
    Charset charset = Json.charset(file);
    // A line may be torn inside a character, which Files.newBufferedReader would not survive.
    try (var lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
      for (String text = lines.readLine(); text != null; text = lines.readLine()) {
        // Editors add byte-order marks, and joining files leaves them on later lines.
        text = Json.withoutMarks(text);
        ResultLine line = parse(text, file);
        if (line != null) {
          visitor.visit(line, text);
        } else if (!text.isBlank()) {
          damaged++;
        }
      }
    }
    return damaged;
  }

  /** Of two results of one point, the later, unless it would hide a success. */
  static TrialResult latest(TrialResult earlier, TrialResult later) {
    return earlier.ok() && !later.ok() ? earlier : later;
  }

  private static @Nullable ResultLine parse(String text, Path file) throws IOException {
    try {
      JsonNode tree = Json.MAPPER.readTree(text);
      Json.requireKnownFormat(tree.path("format").asInt(), file);
      boolean whole =
          Stream.of("key", "status", "scores", "problem", "solver").allMatch(tree::hasNonNull);
      return whole ? READER.readValue(tree) : null;
    } catch (JsonProcessingException damaged) {
      return null;
    }
  }
}
