package org.bdrcs.spark.reduce;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bdrcs.spark.grid.Problem;

/**
 * A mean over cases, with an uncertainty that counts images and not cases.
 *
 * <p>Cases made from one image are not independent, so the standard error is the cluster-robust
 * one. With G images, N cases, mean m, and n<sub>g</sub> cases of sum S<sub>g</sub> from image g,
 * SE² = G / (G − 1) · Σ (S<sub>g</sub> − n<sub>g</sub> m)² / N². When every image has equally many
 * cases, that is the ordinary standard error of the images' means.
 *
 * @param mean NaN without cases
 * @param standardError NaN with fewer than two images
 */
public record Estimate(double mean, double standardError, int cases, int images) {
  /** The estimate from these cases. One whose value is NaN is left out. */
  public static Estimate of(Collection<Problem> cases, ToDoubleFunction<Problem> value) {
    Map<String, DoubleSummaryStatistics> scenes = new TreeMap<>();
    for (Problem each : cases) {
      double term = value.applyAsDouble(each);
      if (!Double.isNaN(term)) {
        scenes.computeIfAbsent(each.scene(), absent -> new DoubleSummaryStatistics()).accept(term);
      }
    }
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    scenes.values().forEach(all::combine);
    int count = (int) all.getCount();
    double mean = all.getSum() / count;
    double squares = 0;
    for (DoubleSummaryStatistics scene : scenes.values()) {
      squares += Math.pow(scene.getSum() - scene.getCount() * mean, 2);
    }
    int images = scenes.size();
    double error = images < 2 ? Double.NaN : Math.sqrt(squares * images / (images - 1)) / count;
    return new Estimate(mean, error, count, images);
  }

  /** Half the width of the 95% interval, by Student's t with one degree fewer than images. */
  public double margin() {
    return images < 2
        ? Double.NaN
        : standardError * TDistribution.of(images - 1).inverseSurvivalProbability(0.025);
  }

  /** The two-sided p-value of a true mean of zero. NaN with fewer than two images. */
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
}
