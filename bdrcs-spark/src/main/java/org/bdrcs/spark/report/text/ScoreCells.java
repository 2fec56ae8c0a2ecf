package org.bdrcs.spark.report.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Cell;

/** The entry for a method on some cases. A mean over only some of them says so. */
public final class ScoreCells {
  private ScoreCells() {}

  /**
   * The mean over the cases; with "(done/expected)" if some points lack; or their status.
   *
   * @param cases how many the row stands for, which may be more than the method was given
   */
  public static Cell of(List<Tally> results, int cases, Metric metric) {
    double mean =
        results.stream()
            .mapToDouble(tally -> tally.mean(metric))
            .filter(value -> !Double.isNaN(value))
            .average()
            .orElse(Double.NaN);
    return of(results, cases, metric, mean);
  }

  /** The same for the mean in which each scene counts once, as in the ranking. */
  public static Cell overScenes(MethodResult method, List<Case> cases, Metric metric) {
    double mean = Estimate.of(cases, each -> method.rawScore(each, metric)).mean();
    return of(method.results(cases), cases.size(), metric, mean);
  }

  private static Cell of(List<Tally> results, int cases, Metric metric, double mean) {
    if (results.isEmpty()) {
      return Cell.of(Words.NOTHING);
    }
    Tally total = Tally.total(results);
    if (total.done() == 0) {
      return Cell.problem(statusWords(total));
    }
    long scored = results.stream().filter(tally -> !Double.isNaN(tally.mean(metric))).count();
    if (Double.isNaN(mean) || (total.allSucceeded() && scored == cases)) {
      return Words.cell(mean, metric);
    }
    String share =
        total.allSucceeded()
            ? scored + "/" + cases
            : total.done() + "/" + (total.expected() + total.dropped());
    return new Cell(Words.score(mean, metric) + " (" + share + ")", mean, Cell.Style.PROBLEM);
  }

  /** Why none of these points has a score. */
  private static String statusWords(Tally total) {
    if (total.failed() == 0) {
      return total.missing() > 0 ? "missing" : "dropped";
    }
    return Arrays.stream(Status.values())
        .filter(status -> total.count(status) > 0)
        .map(Status::word)
        .collect(Collectors.joining("/"));
  }
}
