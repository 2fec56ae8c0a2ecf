package org.bdrcs.spark.reduce;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bdrcs.spark.grid.Case;

/**
 * A mean in which each scene counts once, with its uncertainty.
 *
 * <p>Cases of one scene are not independent, so they are averaged first. With G scenes whose means
 * are y<sub>g</sub>, the mean is m = Σ y<sub>g</sub> / G, and SE² = Σ (y<sub>g</sub> − m)² / (G (G
 * − 1)). Student's t with G − 1 degrees of freedom then keeps its coverage however unequal the
 * scenes are. It does not for a mean over cases, which one large scene can decide alone.
 *
 * @param mean NaN without cases
 * @param standardError NaN with fewer than two scenes
 * @param images the number of scenes
 * @param caseMean the mean in which each case counts once
 */
public record Estimate(double mean, double standardError, int cases, int images, double caseMean) {
  /** The share of false findings that an interval or a test allows. */
  public static final double LEVEL = 0.05;

  /** With two scenes an interval is 13 standard errors wide to each side, and says nothing. */
  private static final int FEWEST_SCENES = 3;

  /** The estimate from these cases. One whose value is NaN is left out. */
  public static Estimate of(Collection<Case> cases, ToDoubleFunction<Case> value) {
    Collection<DoubleSummaryStatistics> scenes = byScene(cases, value);
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    scenes.forEach(all::combine);
    return of(means(scenes), (int) all.getCount(), all.getSum() / all.getCount());
  }

  /** The estimate from the means of scenes. */
  public static Estimate of(double[] sceneMeans, int cases, double caseMean) {
    int scenes = sceneMeans.length;
    double mean = Arrays.stream(sceneMeans).sum() / scenes;
    double squares = Arrays.stream(sceneMeans).map(each -> Math.pow(each - mean, 2)).sum();
    double error = scenes < 2 ? Double.NaN : Math.sqrt(squares / scenes / (scenes - 1));
    return new Estimate(mean, error, cases, scenes, caseMean);
  }

  /** The mean of each scene that has a value, in the order of their names. */
  public static double[] sceneMeans(Collection<Case> cases, ToDoubleFunction<Case> value) {
    return means(byScene(cases, value));
  }

  /** Whether some scenes have more of these cases than others, so that the two means differ. */
  public static boolean isUnbalanced(Collection<Case> cases) {
    return byScene(cases, each -> 0).stream()
            .map(DoubleSummaryStatistics::getCount)
            .distinct()
            .count()
        > 1;
  }

  /** Half the width of the 95% interval. NaN with fewer than two scenes. */
  public double margin() {
    return images < 2
        ? Double.NaN
        : standardError * TDistribution.of(images - 1).inverseSurvivalProbability(LEVEL / 2);
  }

  /** Whether there are scenes enough for a report to print an interval, or to name a winner. */
  public boolean hasEnoughScenes() {
    return images >= FEWEST_SCENES;
  }

  /** The margin, or NaN if there are too few scenes to print it. */
  public double shownMargin() {
    return hasEnoughScenes() ? margin() : Double.NaN;
  }

  /** The two-sided p-value of a true mean of zero. NaN with fewer than two scenes. */
  public double pValue() {
    if (Double.isNaN(standardError)) {
      return Double.NaN;
    }
    double t = mean == 0 ? 0 : Math.abs(mean) / standardError;
    return 2 * TDistribution.of(images - 1).survivalProbability(t);
  }

  /** Whether the 95% interval leaves out zero. */
  public boolean differsFromZero() {
    return Math.abs(mean) > margin();
  }

  private static Collection<DoubleSummaryStatistics> byScene(
      Collection<Case> cases, ToDoubleFunction<Case> value) {
    Map<String, DoubleSummaryStatistics> scenes = new TreeMap<>();
    for (Case each : cases) {
      double term = value.applyAsDouble(each);
      if (!Double.isNaN(term)) {
        scenes.computeIfAbsent(each.scene(), absent -> new DoubleSummaryStatistics()).accept(term);
      }
    }
    return scenes.values();
  }

  private static double[] means(Collection<DoubleSummaryStatistics> scenes) {
    return scenes.stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
  }
}
