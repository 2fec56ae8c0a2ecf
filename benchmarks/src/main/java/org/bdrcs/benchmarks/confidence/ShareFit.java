package org.bdrcs.benchmarks.confidence;

import java.util.List;
import org.bdrcs.confidence.Features;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.optimize.Lbfgs;
import org.bdrcs.optimize.LineSearch;
import org.bdrcs.optimize.Objective;

/**
 * Fits the share a = logistic(w·x) of a restoration that goes into the result. The squared error of
 * the mix is a parabola in a, which an {@link Outcome} gives at 0, ½ and 1. The fit maximises the
 * sum of the gains, less a penalty on each loss.
 */
final class ShareFit {
  /** In decibels. A smaller loss is not seen. */
  private static final double TOLERATED = 0.8;

  /** Each further decibel that is lost counts as this many that are gained. */
  private static final double LOSS_WEIGHT = 25;

  /** In decibels. The penalty sets in over this width, so that the minimum is smooth. */
  private static final double ONSET = 0.1;

  /** On the coefficients of features that are scaled to a deviation of one. */
  private static final double RIDGE = 4;

  private static final double DECIBELS = 10 / Math.log(10);

  private ShareFit() {}

  static double[] of(List<Outcome> outcomes) {
    int size = Features.NAMES.size();
    double[] ridges = new double[size];
    for (int i = 1; i < size; i++) {
      int feature = i;
      double[] values =
          outcomes.stream().mapToDouble(outcome -> outcome.features().get(feature)).toArray();
      double mean = Doubles.sum(values) / values.length;
      ridges[i] = RIDGE * (Doubles.dot(values, values) / values.length - mean * mean);
    }
    Objective cost =
        (w, slope) -> {
          double sum = 0;
          for (int i = 0; i < size; i++) {
            sum += ridges[i] * w[i] * w[i];
            slope[i] = 2 * ridges[i] * w[i];
          }
          for (Outcome outcome : outcomes) {
            sum += cost(outcome, w, slope);
          }
          return sum;
        };
    double[] coefficients = new double[size];
    new Lbfgs(size, 100).minimise(cost, LineSearch.backtracking(cost, 0.5), coefficients, 2000, 0);
    return coefficients;
  }

  /** Adds its own gradient to the slope. */
  private static double cost(Outcome outcome, double[] coefficients, double[] slope) {
    double[] x = outcome.featureArray();
    double share = GainModel.logistic(Doubles.dot(coefficients, x));
    double whole = Math.exp(-outcome.whole() / DECIBELS);
    double square = 2 * (whole + 1) - 4 * Math.exp(-outcome.half() / DECIBELS);
    double linear = whole - 1 - square;
    // Each result is aligned by itself, so the parabola is not exact and could dip below zero.
    double error = Math.hypot(1 + share * (linear + share * square), 1e-3);
    double loss = DECIBELS * Math.log(error);
    double excess = (loss - TOLERATED) / ONSET;
    double lossSlope =
        DECIBELS
            * (1 + share * (linear + share * square))
            / (error * error)
            * (linear + 2 * share * square)
            * share
            * (1 - share);
    Doubles.addScaled(slope, (1 + LOSS_WEIGHT * GainModel.logistic(excess)) * lossSlope, x);
    return loss + LOSS_WEIGHT * ONSET * Math.log1p(Math.exp(excess));
  }
}
