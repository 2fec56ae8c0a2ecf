package org.bdrcs.spark.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.reduce.Contestant;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Findings;
import org.bdrcs.spark.reduce.Ranking;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.reduce.Traits;
import org.bdrcs.spark.reduce.Tuning;
import org.bdrcs.spark.report.table.Csv;

/** The reducer's findings as CSV files. Scripts rely on their columns' order. */
record FindingsCsv(Findings findings) {
  /** Every pair among this many of the best methods is compared. */
  private static final int MOST_COMPARED = 50;

  private static final List<String> ESTIMATE =
      List.of("mean", "standard_error", "low", "high", "cases", "images");
  private static final List<String> COUNTS = List.of("done", "failed", "missing", "dropped");

  /** A row for each method and score, on the ranking's cases. */
  byte[] summary() {
    Ranking ranking = findings.ranking();
    List<List<String>> rows = new ArrayList<>();
    for (Contestant method : ranking.all()) {
      int place = ranking.ranked().indexOf(method) + 1;
      for (Metric metric : Metric.values()) {
        Estimate estimate = method.mean(ranking.cases(), metric);
        if (estimate.cases() > 0 || metric == findings.metric()) {
          List<String> name = List.of(method.name(), place == 0 ? "" : "" + place, metric.column());
          rows.add(join(List.of(name, fields(estimate), counts(method.total()))));
        }
      }
    }
    return Csv.of(
        join(List.of(List.of("method", "place", "metric"), ESTIMATE, COUNTS)), rows.stream());
  }

  /** A row for each pair of ranked methods. */
  byte[] comparisons() {
    Ranking ranking = findings.ranking();
    Metric metric = findings.metric();
    List<Contestant> best = ranking.ranked().stream().limit(MOST_COMPARED).toList();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < best.size(); i++) {
      Contestant method = best.get(i);
      for (Contestant other : best.subList(i + 1, best.size())) {
        Estimate gap = method.minus(other, ranking.cases(), metric);
        List<String> test =
            List.of(
                Csv.number(gap.pValue()),
                String.valueOf(method.wins(other, ranking.cases(), metric)),
                String.valueOf(other.wins(method, ranking.cases(), metric)));
        List<String> names = List.of(method.name(), other.name(), metric.column());
        rows.add(join(List.of(names, fields(gap), test)));
      }
    }
    List<String> names = List.of("method", "other", "metric");
    return Csv.of(
        join(List.of(names, ESTIMATE, List.of("p_value", "wins", "losses"))), rows.stream());
  }

  /** A row for each method and fold. */
  byte[] folds() {
    List<List<String>> rows = new ArrayList<>();
    for (Tuning tuning : findings.tunings()) {
      for (Tuning.Fold fold : tuning.folds()) {
        List<String> scores =
            List.of(
                Csv.number(fold.trainScore()),
                Csv.number(fold.testScore()),
                findings.metric().column(),
                String.join(";", fold.scenes()),
                String.valueOf(tuning.provisional()));
        List<String> names = List.of(tuning.name(), fold.name());
        rows.add(around(names, fold.choice(), scores));
      }
    }
    List<String> scores = List.of("train_score", "test_score", "metric", "held_out", "partial");
    return Csv.of(header(List.of("method", "fold"), scores), rows.stream());
  }

  /** A row for each setting of each tuned method. */
  byte[] settings() {
    List<List<String>> rows = new ArrayList<>();
    for (Tuning tuning : findings.tunings()) {
      for (Tuning.Candidate candidate : tuning.candidates()) {
        List<String> rest =
            List.of(
                Csv.number(candidate.gap().mean()),
                Csv.number(candidate.gap().margin()),
                Csv.number(candidate.total().seconds()),
                TuningTables.choice(tuning, candidate));
        List<String> metric = List.of(findings.metric().column());
        List<String> scores =
            join(List.of(metric, fields(candidate.score()), rest, counts(candidate.total())));
        rows.add(around(List.of(tuning.name()), candidate.solver(), scores));
      }
    }
    List<String> rest = List.of("gap", "gap_margin", "seconds", "choice");
    List<String> scores = join(List.of(List.of("metric"), ESTIMATE, rest, COUNTS));
    return Csv.of(header(List.of("method"), scores), rows.stream());
  }

  /** Lambda and rank stand before the scores, and any other tuned parameter after them. */
  private List<String> header(List<String> names, List<String> scores) {
    List<String> others = otherParameters().map(name -> "param_" + name).toList();
    return join(List.of(names, ResultsCsv.OWN_COLUMNS, scores, others));
  }

  private List<String> around(List<String> names, Solver setting, List<String> scores) {
    return join(
        List.of(
            names,
            ResultsCsv.OWN_COLUMNS.stream().map(name -> Traits.text(setting, name)).toList(),
            scores,
            otherParameters().map(name -> Traits.text(setting, name)).toList()));
  }

  private Stream<String> otherParameters() {
    return findings.tunings().stream()
        .flatMap(tuning -> tuning.parameters().stream())
        .distinct()
        .filter(name -> !ResultsCsv.OWN_COLUMNS.contains(name));
  }

  private static List<String> fields(Estimate estimate) {
    double margin = estimate.margin();
    return List.of(
        Csv.number(estimate.mean()),
        Csv.number(estimate.standardError()),
        Csv.number(estimate.mean() - margin),
        Csv.number(estimate.mean() + margin),
        String.valueOf(estimate.cases()),
        String.valueOf(estimate.images()));
  }

  private static List<String> counts(Tally tally) {
    return Stream.of(tally.done(), tally.failed(), tally.missing(), tally.dropped())
        .map(String::valueOf)
        .toList();
  }

  private static List<String> join(List<List<String>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }
}
