package org.bdrcs.spark.report.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.bdrcs.blur.Camera;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.report.format.Csv;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.trial.TrialResult;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.jspecify.annotations.Nullable;

/** {@code results.csv}: one row for each expected point. Scripts rely on its columns' order. */
public final class ResultsCsv {
  /** The parameters that have a column in every run. */
  static final List<String> OWN_COLUMNS = List.of("lambda", "rank");

  private static final List<Column> COLUMNS =
      List.of(
          problem("image", Problem::image),
          problem("blur", problem -> problem.blur().label()),
          problem("length", problem -> problem.blur().parameters().get("length")),
          problem("angle", problem -> problem.blur().parameters().get("angle")),
          problem("noise", Problem::noise),
          solver("method", Solver::label),
          solver("lambda", solver -> solver.value("lambda")),
          solver("rank", solver -> solver.value("rank")),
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
          problem("scene", Problem::scene),
          problem("size", problem -> problem.prepare().size()),
          problem("pad", problem -> problem.prepare().pad()),
          problem("boundary", Problem::boundary),
          problem("bits", Problem::bits),
          problem("seed", Problem::seed),
          problem("repetition", Problem::repetition),
          solver("kernel_size", Solver::kernelSize),
          solver("finish", solver -> Hyperparameters.text(solver, Hyperparameters.FINISH)),
          new Column("grid", entry -> String.join(";", entry.grids())),
          result("verdict", TrialResult::verdict),
          result("message", TrialResult::message),
          new Column("key", entry -> entry.point().key()),
          problem("case", Problem::caseName),
          problem("kind", Problem::kind),
          problem("kernel_name", problem -> problem.label(Reporting.Split.KERNEL).orElse(null)),
          problem("channels", problem -> problem.protocol().channels()),
          problem("roll", problem -> problem.blur().parameters().get("roll")),
          camera("gamma", Camera::gamma),
          camera("exposure", Camera::exposure),
          camera("jpeg", Camera::jpeg),
          score(Metric.SSIM_ALIGNED),
          score(Metric.PSNR_BLURRED),
          score(Metric.PSNR_ALIGNED_BLURRED),
          score(Metric.SSIM_BLURRED),
          score(Metric.SSIM_ALIGNED_BLURRED),
          problem("protocol", CaseLabels::protocol),
          problem("kernel_error_angle", CaseAxis.ANGLE_ERROR::number),
          problem("kernel_error_length", CaseAxis.LENGTH_ERROR::number),
          problem("kernel_error_blur", CaseAxis.KERNEL_BLUR::number),
          problem("kernel_error_noise", CaseAxis.KERNEL_NOISE::number));

  private record Column(String name, Function<Entry, @Nullable Object> value) {}

  private ResultsCsv() {}

  /** After the fixed columns comes one for each other parameter that varies within a method. */
  public static byte[] of(List<Entry> entries) {
    List<Column> columns = new ArrayList<>(COLUMNS);
    List<Solver> solvers = entries.stream().map(e -> e.point().solver()).distinct().toList();
    for (String name : Hyperparameters.varyingParameters(solvers)) {
      if (!OWN_COLUMNS.contains(name)) {
        columns.add(solver("param_" + name, solver -> Hyperparameters.text(solver, name)));
      }
    }
    return Csv.of(
        columns.stream().map(Column::name).toList(),
        entries.stream()
            .map(entry -> columns.stream().map(each -> text(each.value().apply(entry))).toList()));
  }

  private static String status(Entry entry) {
    TrialResult result = entry.result();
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

  private static Column problem(String name, Function<Problem, @Nullable Object> value) {
    return new Column(name, entry -> value.apply(entry.point().problem()));
  }

  private static Column camera(String name, Function<Camera, @Nullable Object> value) {
    return problem(
        name, problem -> problem.camera() == null ? null : value.apply(problem.camera()));
  }

  private static Column solver(String name, Function<Solver, @Nullable Object> value) {
    return new Column(name, entry -> value.apply(entry.point().solver()));
  }

  private static Column result(String name, Function<TrialResult, @Nullable Object> value) {
    return new Column(name, entry -> entry.result() == null ? null : value.apply(entry.result()));
  }

  private static Column score(Metric metric) {
    return result(metric.column(), result -> Csv.number(result.score(metric).orElse(Double.NaN)));
  }
}
