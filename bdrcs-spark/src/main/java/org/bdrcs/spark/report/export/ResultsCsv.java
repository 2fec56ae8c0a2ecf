package org.bdrcs.spark.report.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bdrcs.blur.Camera;
import org.bdrcs.metrics.Scoring;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.report.format.Csv;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.jspecify.annotations.Nullable;

/** {@code results.csv}: one row for each expected point. Scripts rely on its columns' order. */
public final class ResultsCsv {
  public static final String FILE = "results.csv";

  /** The parameters that have a column in every run. */
  static final List<String> OWN_COLUMNS = List.of("lambda", "rank");

  private static final List<Column> COLUMNS =
      List.of(
          testCase("image", Case::image),
          testCase("blur", testCase -> testCase.blur().label()),
          testCase("length", testCase -> testCase.blur().parameters().get("length")),
          testCase("angle", testCase -> testCase.blur().parameters().get("angle")),
          testCase("noise", Case::noise),
          setting("method", Setting::label),
          setting("lambda", setting -> setting.value("lambda")),
          setting("rank", setting -> setting.value("rank")),
          new Column("status", ResultsCsv::status),
          score(Metric.SNR_BLURRED),
          score(Metric.SNR),
          score(Metric.ISNR),
          score(Metric.ISNR_ALIGNED),
          score(Metric.PSNR),
          score(Metric.SSIM),
          score(Metric.KERNEL_SIMILARITY),
          result("seconds", result -> Csv.number(result.seconds())),
          score(Metric.PSNR_ALIGNED),
          score(Metric.PSNR_KERNEL),
          score(Metric.ERROR_RATIO),
          testCase("scene", Case::scene),
          testCase("size", testCase -> testCase.prepare().size()),
          testCase("pad", testCase -> testCase.prepare().pad()),
          testCase("boundary", Case::boundary),
          testCase("bits", Case::bits),
          testCase("seed", Case::seed),
          testCase("repetition", Case::repetition),
          setting("kernel_size", Setting::kernelSize),
          setting("finish", setting -> Hyperparameters.text(setting, Hyperparameters.FINISH)),
          new Column("grid", entry -> String.join(";", entry.grids())),
          result("verdict", PointResult::verdict),
          result("message", PointResult::message),
          new Column("key", entry -> entry.point().key()),
          testCase("case", Case::caseName),
          testCase("kind", Case::kind),
          testCase("kernel_name", testCase -> testCase.label(Reporting.Split.KERNEL).orElse(null)),
          testCase("channels", testCase -> testCase.protocol().channels()),
          testCase("roll", testCase -> testCase.blur().parameters().get("roll")),
          camera("gamma", Camera::gamma),
          camera("exposure", Camera::exposure),
          camera("jpeg", Camera::jpeg),
          score(Metric.SSIM_ALIGNED),
          score(Metric.PSNR_BLURRED),
          score(Metric.PSNR_ALIGNED_BLURRED),
          score(Metric.SSIM_BLURRED),
          score(Metric.SSIM_ALIGNED_BLURRED),
          testCase("protocol", CaseLabels::protocol),
          testCase("kernel_error_angle", CaseAxis.ANGLE_ERROR::number),
          testCase("kernel_error_length", CaseAxis.LENGTH_ERROR::number),
          testCase("kernel_error_blur", CaseAxis.KERNEL_BLUR::number),
          testCase("kernel_error_noise", CaseAxis.KERNEL_NOISE::number),
          result("platform", PointResult::platform),
          testCase("scoring", ResultsCsv::scoring),
          testCase("degrees", testCase -> testCase.blur().parameters().get("degrees")),
          testCase("focal", testCase -> testCase.blur().parameters().get("focal")),
          testCase(
              "kernel_error_uniform",
              testCase -> testCase.kernelError() != null && testCase.kernelError().uniform()));

  private record Column(String name, Function<Entry, @Nullable Object> value) {}

  private ResultsCsv() {}

  /** Whether a plug-in score of this name would be mistaken for another column. */
  public static boolean isTaken(String name) {
    return name.startsWith("param_")
        || COLUMNS.stream().map(Column::name).anyMatch(name::equalsIgnoreCase);
  }

  /**
   * After the fixed columns come those of the plug-in scores, and one for each other parameter that
   * varies within a method.
   */
  public static void write(Run run, OutputStream out) throws IOException {
    List<Entry> entries = run.entries();
    List<Column> columns = new ArrayList<>(COLUMNS);
    for (ScoreColumn plugin : run.scores()) {
      columns.add(score(plugin.metric()));
      columns.add(score(plugin.metric().ofInput().orElseThrow()));
    }
    List<Setting> settings = entries.stream().map(e -> e.point().setting()).distinct().toList();
    for (String name : Hyperparameters.varyingParameters(settings)) {
      if (!OWN_COLUMNS.contains(name)) {
        columns.add(setting("param_" + name, setting -> Hyperparameters.text(setting, name)));
      }
    }
    Csv.write(
        columns.stream().map(Column::name).toList(),
        entries.stream()
            .map(entry -> columns.stream().map(each -> text(each.value().apply(entry))).toList()),
        out);
  }

  /** A sentence for each row of a folder's file whose scores are not those of the store. */
  public static List<String> differences(Run run, RunFolder folder) throws IOException {
    if (!folder.has(FILE)) {
      return List.of();
    }
    Map<String, PointResult> results = new HashMap<>();
    run.entries().stream()
        .filter(Entry::ok)
        .forEach(entry -> results.put(entry.point().key(), entry.result()));
    List<Metric> metrics = new ArrayList<>(Metric.BUILT_IN);
    run.scores()
        .forEach(
            score ->
                metrics.addAll(List.of(score.metric(), score.metric().ofInput().orElseThrow())));
    List<String> differences = new ArrayList<>();
    try (BufferedReader text = folder.open(FILE);
        MappingIterator<Map<String, String>> rows =
            new CsvMapper()
                .readerForMapOf(String.class)
                .with(CsvSchema.emptySchema().withHeader())
                .readValues(text)) {
      while (rows.hasNextValue()) {
        Map<String, String> row = rows.nextValue();
        PointResult result = results.get(row.get("key"));
        for (Metric metric : metrics) {
          String written = row.getOrDefault(metric.column(), "");
          String stored =
              Csv.number(result == null ? Double.NaN : result.score(metric).orElse(Double.NaN));
          if (!written.isEmpty() && !written.equals(stored) && !isSameNumber(written, stored)) {
            differences.add(
                "%s has %s %s for %s, and the store has %s"
                    .formatted(
                        FILE, metric, written, row.get("key"), stored.isEmpty() ? "none" : stored));
            break;
          }
        }
      }
    } catch (JsonProcessingException damaged) {
      differences.add(FILE + " is not as a report writes it: " + damaged.getOriginalMessage());
    }
    return differences;
  }

  /** A spreadsheet may spell a number in another way. */
  private static boolean isSameNumber(String one, String other) {
    Double value = com.google.common.primitives.Doubles.tryParse(one.strip());
    return value != null && Csv.number(value).equals(other);
  }

  private static @Nullable String scoring(Case testCase) {
    Scoring scoring = testCase.protocol().scoring();
    return scoring == null ? null : scoring.word();
  }

  private static String status(Entry entry) {
    PointResult result = entry.result();
    if (result == null) {
      return entry.dropped() ? "dropped" : "missing";
    }
    return result.status().word();
  }

  static String text(@Nullable Object value) {
    return value instanceof Enum<?> constant
        ? constant.name().toLowerCase(Locale.ROOT)
        : Numbers.text(Objects.requireNonNullElse(value, ""));
  }

  private static Column testCase(String name, Function<Case, @Nullable Object> value) {
    return new Column(name, entry -> value.apply(entry.point().testCase()));
  }

  private static Column camera(String name, Function<Camera, @Nullable Object> value) {
    return testCase(
        name, testCase -> testCase.camera() == null ? null : value.apply(testCase.camera()));
  }

  private static Column setting(String name, Function<Setting, @Nullable Object> value) {
    return new Column(name, entry -> value.apply(entry.point().setting()));
  }

  private static Column result(String name, Function<PointResult, @Nullable Object> value) {
    return new Column(name, entry -> entry.result() == null ? null : value.apply(entry.result()));
  }

  private static Column score(Metric metric) {
    return result(metric.column(), result -> Csv.number(result.score(metric).orElse(Double.NaN)));
  }
}
