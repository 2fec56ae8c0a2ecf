package org.bdrcs.spark.report.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.Ranking;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Csv;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Tuning;

/** The findings as CSV files. Scripts rely on their columns' order. */
public record FindingsCsv(Findings findings) {
  /** Every pair among this many of the best methods is compared. */
  private static final int MOST_COMPARED = 50;

  private static final String ESTIMATE = "mean,standard_error,low,high,cases,images";
  private static final String COUNTS = "done,failed,missing,dropped";

  /** A row for each method and score, on the ranking's cases. */
  public byte[] summary() {
    Ranking ranking = findings.ranking();
    List<List<?>> rows = new ArrayList<>();
    for (MethodResult method : ranking.all()) {
      int place = ranking.ranked().indexOf(method) + 1;
      for (Metric metric : Metric.values()) {
        Estimate mean = method.mean(ranking.cases(), metric);
        if (mean.cases() > 0 || metric == findings.metric()) {
          rows.add(List.of(method.name(), place == 0 ? "" : place, metric, mean, method.total()));
        }
      }
    }
    return csv(List.of(), rows, "method,place,metric", ESTIMATE, COUNTS);
  }

  /** A row for each pair of ranked methods. */
  public byte[] comparisons() {
    List<Problem> cases = findings.ranking().cases();
    Metric metric = findings.metric();
    List<MethodResult> best = findings.ranking().ranked().stream().limit(MOST_COMPARED).toList();
    List<List<?>> rows = new ArrayList<>();
    for (MethodResult one : best) {
      for (MethodResult other : best.subList(best.indexOf(one) + 1, best.size())) {
        Estimate gap = one.minus(other, cases, metric);
        List<Long> wins = List.of(one.wins(other, cases, metric), other.wins(one, cases, metric));
        rows.add(List.of(one.name(), other.name(), metric, gap, gap.pValue(), wins));
      }
    }
    return csv(List.of(), rows, "method,other,metric", ESTIMATE, "p_value,wins,losses");
  }

  /** A row for each method and fold. */
  public byte[] folds() {
    List<String> others = otherParameters();
    List<List<?>> rows = new ArrayList<>();
    for (Tuning tuning : findings.tunings()) {
      for (Tuning.Fold fold : tuning.folds()) {
        rows.add(
            List.of(
                List.of(tuning.name(), fold.name(), values(fold.choice(), ResultsCsv.OWN_COLUMNS)),
                List.of(fold.trainScore(), fold.testScore(), tuning.metric()),
                List.of(String.join(";", fold.scenes()), tuning.provisional()),
                values(fold.choice(), others)));
      }
    }
    return csv(
        others,
        rows,
        "method,fold,lambda,rank",
        "train_score,test_score,metric",
        "held_out,partial");
  }

  /** A row for each setting of each tuned method. */
  public byte[] settings() {
    List<String> others = otherParameters();
    List<List<?>> rows = new ArrayList<>();
    for (Tuning tuning : findings.tunings()) {
      for (Tuning.Candidate each : tuning.candidates()) {
        rows.add(
            List.of(
                List.of(tuning.name(), values(each.solver(), ResultsCsv.OWN_COLUMNS)),
                List.of(tuning.metric(), each.score(), each.gap().mean(), each.gap().margin()),
                List.of(each.total().seconds(), tuning.decision(each), each.total()),
                values(each.solver(), others)));
      }
    }
    return csv(
        others,
        rows,
        "method,lambda,rank,metric",
        ESTIMATE,
        "gap,gap_margin,seconds,choice",
        COUNTS);
  }

  private List<String> otherParameters() {
    return findings.tunings().stream()
        .flatMap(each -> each.parameters().stream())
        .distinct()
        .filter(name -> !ResultsCsv.OWN_COLUMNS.contains(name))
        .toList();
  }

  private static List<String> values(Solver setting, List<String> names) {
    return names.stream().map(name -> Hyperparameters.text(setting, name)).toList();
  }

  /** The parameters' columns follow the fixed ones. */
  private static byte[] csv(List<String> parameters, List<List<?>> rows, String... fixed) {
    List<String> header = new ArrayList<>(List.of(String.join(",", fixed).split(",", -1)));
    parameters.forEach(name -> header.add("param_" + name));
    return Csv.of(header, rows.stream().map(row -> fields(row).toList()));
  }

  /** A list, an estimate and a tally each fill several fields. */
  private static Stream<String> fields(Object value) {
    if (value instanceof Estimate e) {
      double margin = e.margin();
      return fields(
          List.of(
              e.mean(),
              e.standardError(),
              e.mean() - margin,
              e.mean() + margin,
              e.cases(),
              e.images()));
    }
    if (value instanceof Tally tally) {
      return fields(List.of(tally.done(), tally.failed(), tally.missing(), tally.dropped()));
    }
    if (value instanceof List<?> parts) {
      return parts.stream().flatMap(FindingsCsv::fields);
    }
    return Stream.of(value instanceof Double number ? Csv.number(number) : ResultsCsv.text(value));
  }
}
