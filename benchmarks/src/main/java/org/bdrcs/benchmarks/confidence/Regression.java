package org.bdrcs.benchmarks.confidence;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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

  /** Below these log-odds of blur a case is left alone, and has no say in the share. */
  private static final double PLAINLY_SHARP = -2;

  private Regression() {}

  static GainModel fit(List<Outcome> outcomes) {
    List<Outcome> blurred =
        outcomes.stream().filter(outcome -> outcome.shot().isBlurred()).toList();
    ToDoubleFunction<Outcome> target = outcome -> GainModel.compressed(Math.max(0, outcome.gain()));
    double[] gain = newton(blurred, target, z -> z, mean -> 1);
    double squares =
        blurred.stream()
            .mapToDouble(
                outcome ->
                    Math.pow(
                        target.applyAsDouble(outcome) - Doubles.dot(gain, outcome.featureArray()),
                        2))
            .sum();
    // A motion of two pixels cannot be told from a lens, and nobody would call it blurred.
    double[] isBlurred =
        newton(
            outcomes,
            outcome -> outcome.shot().isBlurred() && outcome.shot() != Shot.NEARLY_SHARP ? 1 : 0,
            GainModel::logistic,
            mean -> mean * (1 - mean));
    return new GainModel(
        rounded(isBlurred),
        rounded(
            ShareFit.of(
                outcomes.stream()
                    .filter(
                        outcome ->
                            outcome.shot() != Shot.SHARP
                                && Doubles.dot(isBlurred, outcome.featureArray()) > PLAINLY_SHARP)
                    .toList())),
        rounded(gain),
        rounded(Math.sqrt(squares / Math.max(1, blurred.size() - gain.length))).get(0));
  }

  /** A generalised linear model with its canonical link. */
  private static double[] newton(
      List<Outcome> outcomes,
      ToDoubleFunction<Outcome> target,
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

        Doubles.addScaled(slope, expected - target.applyAsDouble(outcome), x);
        DMatrixRMaj column = new DMatrixRMaj(x);
        CommonOps_DDRM.multAddTransB(variance.applyAsDouble(expected), column, column, hessian);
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
