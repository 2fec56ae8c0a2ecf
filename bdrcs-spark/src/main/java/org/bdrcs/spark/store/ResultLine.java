package org.bdrcs.spark.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code results.jsonl}. It repeats its point, so that it can be read alone.
 *
 * @param scoreCodes the hash of each plug-in score that was computed, by its name
 */
record ResultLine(
    int format,
    String key,
    Status status,
    Map<String, Double> scores,
    @Nullable Map<String, String> scoreCodes,
    @Nullable Double seconds,
    @Nullable Verdict verdict,
    @Nullable String message,
    @Nullable String platform,
    @Nullable String kernelScoreCode,
    @JsonProperty("problem") Case testCase,
    @JsonProperty("solver") Setting setting) {

  private static final ObjectReader READER = Json.MAPPER.readerFor(ResultLine.class);

  /** Takes each whole record, with its text. */
  interface Visitor {
    void visit(ResultLine line, String text) throws IOException;
  }

  static ResultLine of(Point point, PointResult result) {
    Map<String, Double> scores = new LinkedHashMap<>();
    result.scores().forEach((metric, score) -> scores.put(metric.column(), score));
    Map<String, String> codes = new TreeMap<>();
    result.pluginScores().keySet().forEach(metric -> codes.put(metric.column(), metric.code()));
    return new ResultLine(
        Json.FORMAT,
        point.key(),
        result.status(),
        scores,
        codes.isEmpty() ? null : codes,
        result.timed() ? result.seconds() : null,
        result.verdict(),
        result.message(),
        result.platform(),
        result.kernelScoreCode(),
        point.testCase(),
        point.setting());
  }

  PointResult result() {
    Map<String, String> codes = Objects.requireNonNullElse(scoreCodes, Map.of());
    Map<Metric, Double> all = new HashMap<>();
    codes.forEach((name, code) -> all.put(Metric.of(name, code), Double.NaN));
    scores.forEach((name, score) -> all.put(Metric.of(name, codes.getOrDefault(name, "")), score));
    return new PointResult(
        status,
        all,
        seconds == null ? Double.NaN : seconds,
        verdict,
        message,
        platform,
        kernelScoreCode);
  }

  /** Visits the whole records of these files, and returns the number of torn or damaged lines. */
  static int read(RunFolder folder, List<String> files, Visitor visitor) throws IOException {
    int damaged = 0;
    for (String file : files) {
      try (BufferedReader in = folder.open(file)) {
        for (String text = in.readLine(); text != null; text = in.readLine()) {
          Optional<ResultLine> line = parse(text, folder.file(file));
          if (line.isPresent()) {
            visitor.visit(line.get(), Json.withoutMarks(text));
          } else if (!text.isBlank()) {
            damaged++;
          }
        }
      }
    }
    return damaged;
  }

  /** The record on a line of a file, unless it is torn or damaged. */
  static Optional<ResultLine> parse(String text, String file) throws IOException {
    String json = Json.withoutMarks(text);
    try {
      ResultLine line = READER.readValue(json);
      if (line != null && line.format <= Json.FORMAT) {
        return Optional.of(line).filter(ResultLine::isWhole);
      }
    } catch (JsonProcessingException ofAnotherShape) {
      // A line of a later format may not parse. Its format is checked below, so that it is refused
      // and not dropped as damaged.
    }
    try {
      Json.requireKnownFormat(Json.MAPPER.readTree(json).path("format").asInt(), file);
      return Optional.empty();
    } catch (JsonProcessingException torn) {
      return Optional.empty();
    }
  }

  /** A sweep writes neither null nor NaN as a value, but a tool that rewrites the file may. */
  private boolean isWhole() {
    return present(key, status, scores, testCase, setting)
        && Point.isKey(key)
        && present(
            testCase.image(),
            testCase.scene(),
            testCase.imageHash(),
            testCase.prepare(),
            testCase.blur(),
            testCase.boundary())
        && present(testCase.blur().type(), testCase.blur().parameters())
        && present(setting.label(), setting.method(), setting.revision(), setting.parameters())
        && scores.values().stream().allMatch(score -> score != null && !score.isNaN())
        && (scoreCodes == null || !scoreCodes.containsValue(null))
        && !setting.parameters().containsValue(null)
        && !testCase.blur().parameters().containsValue(null);
  }

  private static boolean present(Object... fields) {
    return !Arrays.asList(fields).contains(null);
  }
}
