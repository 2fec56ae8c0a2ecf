package org.bdrcs.spark.ranking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.PValues;

/**
 * Two ranked methods, paired scene by scene.
 *
 * <p>Which method comes first is known only from the data, so every pair of ranked methods counts
 * as a test, and each kind of p-value is corrected for all of them by {@link PValues#holm}.
 *
 * @param gap the score of {@code one}, which ranks higher, less that of {@code other}
 * @param corrected the t-test's p-value after that correction
 * @param signedRank the p-value of Wilcoxon's test on the scenes' differences
 * @param family the number of pairs
 */
public record Comparison(
    MethodResult one,
    MethodResult other,
    Estimate gap,
    double corrected,
    double signedRank,
    double signedRankCorrected,
    long family) {
  /** The first method is compared with all, and this many of the best with each other. */
  private static final int MOST_COMPARED = 50;

  /** The pairs of a ranking, in its order. */
  public static List<Comparison> all(Findings findings) {
    List<MethodResult> ranked = findings.ranking().ranked();
    List<Case> cases = findings.ranking().cases();
    Metric metric = findings.metric();
    List<double[]> scenes =
        ranked.stream()
            .map(method -> Estimate.sceneMeans(cases, each -> method.score(each, metric)))
            .toList();
    double[] caseMeans =
        ranked.stream().mapToDouble(method -> method.mean(cases, metric).caseMean()).toArray();
    long family = (long) ranked.size() * (ranked.size() - 1) / 2;
    List<Comparison> raw = new ArrayList<>();
    for (int i = 0; i < Math.min(MOST_COMPARED, ranked.size()); i++) {
      for (int j = i + 1; j < ranked.size() && (i == 0 || j < MOST_COMPARED); j++) {
        double[] differences = minus(scenes.get(i), scenes.get(j));
        Estimate gap = Estimate.of(differences, cases.size(), caseMeans[i] - caseMeans[j]);
        raw.add(
            new Comparison(
                ranked.get(i),
                ranked.get(j),
                gap,
                Double.NaN,
                PValues.signedRank(differences),
                Double.NaN,
                family));
      }
    }
    double[] byT =
        PValues.holm(raw.stream().mapToDouble(each -> each.gap.pValue()).toArray(), family);
    double[] byRank =
        PValues.holm(raw.stream().mapToDouble(Comparison::signedRank).toArray(), family);
    return IntStream.range(0, raw.size())
        .mapToObj(i -> raw.get(i).corrected(byT[i], byRank[i]))
        .toList();
  }

  /** Those of the first method, by the method that it is compared with. */
  public static Map<MethodResult, Comparison> withFirst(Findings findings) {
    return all(findings).stream()
        .filter(each -> each.one.equals(findings.ranking().ranked().get(0)))
        .collect(Collectors.toMap(Comparison::other, each -> each));
  }

  /** Whether the gap is beyond chance. */
  public boolean isClear() {
    return gap.hasEnoughScenes() && corrected < Estimate.LEVEL;
  }

  private Comparison corrected(double byT, double byRank) {
    return new Comparison(one, other, gap, byT, signedRank, byRank, family);
  }

  private static double[] minus(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] - second[i]).toArray();
  }
}
