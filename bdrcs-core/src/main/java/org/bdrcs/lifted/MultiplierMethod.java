package org.bdrcs.lifted;

import java.util.List;
import org.bdrcs.base.DivergedException;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Doubles;
import org.bdrcs.optimize.Lbfgs;

/**
 * The paper's Algorithm 1: minimises ‖X‖⁎ + λ Σᵢ ‖Xᵢ‖ subject to A(X) = y, over the rows or columns
 * Xᵢ of X = Z Hᵀ. Each step minimises the {@link Lagrangian} over the factors, then updates the
 * weights wᵢ = λ ‖Xᵢ‖ + ε₀ / (k + 1)², the multiplier α and the penalty σ.
 */
public final class MultiplierMethod {
  private static final double COLLAPSE = 1e-4;

  private MultiplierMethod() {}

  /**
   * Overwrites {@code factors}, which are the start, with the solution.
   *
   * @param observed y, as the spectrum of each plane
   * @param afterStep runs after each outer step
   * @return ‖A(X) − y‖
   * @throws DivergedException if that is not finite
   */
  public static <A> double solve(
      LiftedOperator<A> operator,
      List<Bins<A>> observed,
      Sparsity lines,
      Schedule schedule,
      Factors factors,
      Runnable afterStep) {
    Lagrangian<A> lagrangian = new Lagrangian<>(operator, factors.rank());
    Lbfgs lbfgs = new Lbfgs(factors.dimension(), schedule.memory());
    List<Bins<A>> multiplier = operator.newValue();
    List<Bins<A>> target = operator.newValue();
    List<Bins<A>> error = operator.newValue();
    double[] point = new double[factors.dimension()];
    factors.flatten(point);
    double sigma = schedule.sigma();
    double best = Double.POSITIVE_INFINITY;
    double squaredError = Double.NaN;
    for (int step = 0; step < schedule.steps(); step++) {
      setSum(target, observed, 1 / sigma, multiplier);
      var penalties = List.of(penalty(factors, lines, schedule, step));
      var function = lagrangian.fixing(target, sigma, penalties, factors);
      lbfgs.minimise(function, function, point, schedule.iterations(), schedule.tolerance());
      adoptUnlessZero(point, factors);

      setSum(error, lagrangian.misfit(), 1 / sigma, multiplier);
      squaredError = operator.squaredNorm(error);
      if (!Double.isFinite(squaredError)) {
        throw new DivergedException("the residual is not finite at sigma = " + sigma);
      }
      boolean literal = schedule.update() == Schedule.Update.LITERAL;
      boolean fell = squaredError < schedule.requiredFall() * best;
      if (literal || fell) {
        for (int plane = 0; plane < error.size(); plane++) {
          multiplier.get(plane).addScaled(-sigma, error.get(plane));
        }
        best = squaredError;
      }
      if (literal || !fell) {
        sigma *= schedule.growth();
      }
      afterStep.run();
    }
    return Math.sqrt(squaredError);
  }

  /**
   * While σ is small the minimiser may be X = 0. For the factors that is a stationary point at any
   * σ, which only rounding errors could leave, so the next step starts where this one did.
   */
  private static void adoptUnlessZero(double[] point, Factors factors) {
    double[] start = new double[point.length];
    factors.flatten(start);
    double before = Doubles.norm(factors.norms(Sparsity.ROWS));
    factors.load(point);
    if (Doubles.norm(factors.norms(Sparsity.ROWS)) < COLLAPSE * before) {
      factors.load(start);
      factors.flatten(point);
    }
  }

  private static SparsityPenalty penalty(
      Factors factors, Sparsity lines, Schedule schedule, int step) {
    double[] weights = factors.norms(lines);
    double floor = schedule.smoothing() / ((step + 1.0) * (step + 1.0));
    for (int i = 0; i < weights.length; i++) {
      weights[i] = schedule.lambda() * weights[i] + floor;
    }
    return new SparsityPenalty(lines, schedule.lambda(), weights);
  }

  private static <A> void setSum(
      List<Bins<A>> out, List<Bins<A>> first, double factor, List<Bins<A>> second) {
    for (int plane = 0; plane < out.size(); plane++) {
      out.get(plane).set(first.get(plane));
      out.get(plane).addScaled(factor, second.get(plane));
    }
  }
}
