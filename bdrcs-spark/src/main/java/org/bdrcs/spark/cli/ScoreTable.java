package org.bdrcs.spark.cli;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.bdrcs.spark.config.Metric;

/** What {@code score} prints: the scores of one image, or a row for each file and their mean. */
final class ScoreTable {
  private static final int NUMBER_WIDTH = 8;

  /** A file that failed has no scores. */
  private final Map<String, Map<Metric, Double>> rows = new LinkedHashMap<>();

  private final Map<String, String> errors = new LinkedHashMap<>();

  static void printOne(Map<Metric, Double> scores, boolean json, PrintWriter out) {
    if (json) {
      out.println("{" + fields(scores) + "}");
      return;
    }
    scores.forEach(
        (metric, score) ->
            out.printf(
                metric.inDecibels() ? "%-18s%8s dB%n" : "%-18s%10s%n",
                metric.column(),
                number(metric, score)));
  }

  void add(String file, Map<Metric, Double> scores) {
    rows.put(file, scores);
  }

  void addFailure(String file, String error) {
    rows.put(file, Map.of());
    errors.put(file, error);
  }

  boolean hasFailures() {
    return !errors.isEmpty();
  }

  void print(boolean json, PrintWriter out) {
    Map<Metric, Double> mean =
        rows.values().stream()
            .flatMap(scores -> scores.entrySet().stream())
            .collect(
                groupingBy(Map.Entry::getKey, TreeMap::new, averagingDouble(Map.Entry::getValue)));
    int scored = rows.size() - errors.size();
    if (json) {
      out.printf(
          "{\"files\": [%s], \"mean\": {%s}, \"scored\": %s, \"failed\": %s}%n",
          rows.keySet().stream().map(this::asJson).collect(joining(", ")),
          fields(mean),
          scored,
          errors.size());
      return;
    }
    String last = hasFailures() ? "mean (" + scored + "/" + rows.size() + ")" : "mean";
    int width = rows.keySet().stream().mapToInt(String::length).reduce(last.length(), Math::max);
    String line = "%-" + width + "s%s%n";
    out.printf(line, "file", cells(mean, Metric::column));
    rows.forEach((file, scores) -> out.printf(line, Failures.oneLine(file), numbers(scores)));
    out.printf(line, last, numbers(mean));
  }

  private String asJson(String file) {
    String error = errors.get(file);
    String rest =
        error == null
            ? fields(rows.getOrDefault(file, Map.of()))
            : "\"error\": " + TextNode.valueOf(error);
    return "{\"file\": " + TextNode.valueOf(file) + ", " + rest + "}";
  }

  private static String fields(Map<Metric, Double> scores) {
    return scores.entrySet().stream()
        .map(
            score ->
                ('"' + score.getKey().column() + "\": ")
                    + (Double.isFinite(score.getValue()) ? score.getValue() : "null"))
        .collect(joining(", "));
  }

  private static String numbers(Map<Metric, Double> scores) {
    return scores.isEmpty()
        ? "    failed"
        : cells(scores, metric -> number(metric, scores.getOrDefault(metric, Double.NaN)));
  }

  private static String cells(Map<Metric, Double> scores, Function<Metric, String> text) {
    StringBuilder cells = new StringBuilder();
    for (Metric metric : scores.keySet()) {
      int width = Math.max(NUMBER_WIDTH, metric.column().length());
      cells.append(String.format("  %" + width + "s", text.apply(metric)));
    }
    return cells.toString();
  }

  private static String number(Metric metric, double score) {
    return String.format(Locale.ROOT, metric.inDecibels() ? "%.2f" : "%.4f", score);
  }
}
