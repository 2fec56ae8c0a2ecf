package org.bdrcs.benchmarks.confidence;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.bdrcs.confidence.Features;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.fft.Doubles;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Fits a {@link GainModel} by Newton's method, with a ridge. */
final class Regression {
  /** Keeps the logistic fit finite where the classes can be separated. */
  private static final double RIDGE = 0.01;

  private static final int STEPS = 25;

  /** A decibel that is lost counts as this many that are gained. */
  private static final double LOSS_WEIGHT = 4;

  // In decibels. Beyond these the cases are plain, and should not decide the fit.
  private static final double MOST_GAIN = 3;
  private static final double MOST_LOSS = 6;

  private Regression() {}

  static GainModel fit(List<Outcome> outcomes) {
    List<Outcome> blurred =
        outcomes.stream().filter(outcome -> outcome.shot().isBlurred()).toList();
    ToDoubleFunction<Outcome> target = outcome -> GainModel.compressed(Math.max(0, outcome.gain()));
    double[] gain = newton(blurred, target, outcome -> 1, z -> z, mean -> 1);
    double squares =
        blurred.stream()
            .mapToDouble(
                outcome ->
                    Math.pow(
                        target.applyAsDouble(outcome) - Doubles.dot(gain, outcome.featureArray()),
                        2))
            .sum();
    // A motion of two pixels cannot be told from a lens, and nobody would call it blurred.
    return new GainModel(
        logistic(
            outcomes,
            outcome -> outcome.shot().isBlurred() && outcome.shot() != Shot.NEARLY_SHARP,
            outcome -> 1),
        logistic(outcomes, outcome -> benefit(outcome) > 0, outcome -> Math.abs(benefit(outcome))),
        rounded(gain),
        rounded(Math.sqrt(squares / Math.max(1, blurred.size() - gain.length))).get(0));
  }

  /** What applying the kernel is worth to a user. Any change to a sharp image is a loss. */
  private static double benefit(Outcome outcome) {
    double gain =
        outcome.shot().isBlurred() ? outcome.gain() : Math.min(outcome.gain(), -GainModel.HELPFUL);
    return gain > 0 ? Math.min(gain, MOST_GAIN) : LOSS_WEIGHT * Math.max(gain, -MOST_LOSS);
  }

  private static List<Double> logistic(
      List<Outcome> outcomes, Predicate<Outcome> holds, ToDoubleFunction<Outcome> weight) {
    return rounded(
        newton(
            outcomes,
            outcome -> holds.test(outcome) ? 1 : 0,
            weight,
            GainModel::logistic,
            mean -> mean * (1 - mean)));
  }

  /** A generalised linear model with its canonical link. */
  private static double[] newton(
      List<Outcome> outcomes,
      ToDoubleFunction<Outcome> target,
      ToDoubleFunction<Outcome> weight,
      DoubleUnaryOperator mean,
      DoubleUnaryOperator variance) {
    int size = Features.NAMES.size();
    double[] coefficients = new double[size];
    for (int step = 0; step < STEPS; step++) {
      DMatrixRMaj hessian = CommonOps_DDRM.identity(size);
      CommonOps_DDRM.scale(RIDGE, hessian);
      double[] slope = Arrays.stream(coefficients).map(value -> RIDGE * value).toArray();
      for (Outcome outcome : outcomes) {
        double[] x = outcome.featureArray();
        double expected = mean.applyAsDouble(Doubles.dot(coefficients, x));

        double share = weight.applyAsDouble(outcome);
        Doubles.addScaled(slope, share * (expected - target.applyAsDouble(outcome)), x);
        DMatrixRMaj column = new DMatrixRMaj(x);
        CommonOps_DDRM.multAddTransB(
            share * variance.applyAsDouble(expected), column, column, hessian);
      }
      DMatrixRMaj move = new DMatrixRMaj(size, 1);
      CommonOps_DDRM.solve(hessian, new DMatrixRMaj(slope), move);
      Doubles.addScaled(coefficients, -1, move.data);
    }
    return coefficients;
  }

  private static List<Double> rounded(double... values) {
    return Arrays.stream(values).mapToObj(value -> Math.rint(value * 1000) / 1000).toList();
  }
}
