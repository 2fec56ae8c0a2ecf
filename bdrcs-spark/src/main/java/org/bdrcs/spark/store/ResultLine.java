package org.bdrcs.spark.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.jspecify.annotations.Nullable;

/** One line of {@code results.jsonl}. It repeats its point, so that it can be read alone. */
record ResultLine(
    int format,
    String key,
    Status status,
    Map<Metric, Double> scores,
    @Nullable Double seconds,
    @Nullable Verdict verdict,
    @Nullable String message,
    @JsonProperty("problem") Case testCase,
    @JsonProperty("solver") Setting setting) {

  private static final ObjectReader READER = Json.MAPPER.readerFor(ResultLine.class);

  private static final List<JsonPointer> REQUIRED =
      Stream.of(
              "/key",
              "/status",
              "/scores",
              "/problem/image",
              "/problem/scene",
              "/problem/imageHash",
              "/problem/prepare",
              "/problem/blur/type",
              "/problem/blur/parameters",
              "/problem/boundary",
              "/solver/label",
              "/solver/method",
              "/solver/revision",
              "/solver/parameters")
          .map(JsonPointer::compile)
          .toList();

  /** Takes each whole record, with its text. */
  interface Visitor {
    void visit(ResultLine line, String text) throws IOException;
  }

  static ResultLine of(Point point, PointResult result) {
    return new ResultLine(
        Json.FORMAT,
        point.key(),
        result.status(),
        result.scores(),
        result.timed() ? result.seconds() : null,
        result.verdict(),
        result.message(),
        point.testCase(),
        point.setting());
  }

  PointResult result() {
    Map<Metric, Double> compact = new EnumMap<>(Metric.class);
    compact.putAll(scores);
    return new PointResult(
        status, compact, seconds == null ? Double.NaN : seconds, verdict, message);
  }

  /** Visits the whole records of these files, and returns the number of torn or damaged lines. */
  static int read(List<Path> files, Visitor visitor) throws IOException {
    int damaged = 0;
    for (Path file : files.stream().filter(Files::exists).toList()) {
      Charset charset = Json.charset(file);
      // A line may be torn inside a character, which Files.newBufferedReader would not survive.
      try (var in =
          new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
        for (String text = in.readLine(); text != null; text = in.readLine()) {
          text = Json.withoutMarks(text);
          ResultLine line = parse(text, file);
          if (line != null) {
            visitor.visit(line, text);
          } else if (!text.isBlank()) {
            damaged++;
          }
        }
      }
    }
    return damaged;
  }

  /** Of two results of one point, the later, unless it would hide a success. */
  static PointResult latest(PointResult earlier, PointResult later) {
    return earlier.ok() && !later.ok() ? earlier : later;
  }

  private static @Nullable ResultLine parse(String text, Path file) throws IOException {
    try {
      JsonNode tree = Json.MAPPER.readTree(text);
      Json.requireKnownFormat(tree.path("format").asInt(), file);
      if (REQUIRED.stream()
          .map(tree::at)
          .anyMatch(field -> field.isNull() || field.isMissingNode())) {
        return null;
      }
      ResultLine line = READER.readValue(tree);
      return line.isWhole() ? line : null;
    } catch (JsonProcessingException damaged) {
      return null;
    }
  }

  /** A sweep writes neither null nor NaN as a value, but a tool that rewrites the file may. */
  private boolean isWhole() {
    return scores.values().stream().allMatch(score -> score != null && !score.isNaN())
        && Stream.of(setting.parameters(), testCase.blur().parameters())
            .noneMatch(values -> values.containsValue(null));
  }
}
