package org.bdrcs.lifted;

import java.util.List;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Transform;
import org.bdrcs.optimize.LineSearch;
import org.bdrcs.optimize.Objective;
import org.bdrcs.optimize.Quartic;

/**
 * The augmented Lagrangian of the paper's eq. 8 as a function of the flattened factors, up to a
 * constant: ‖Z‖² + ‖H‖² + σ ‖A(Z Hᵀ) − t‖² + the sparsity penalties. Completing the square folds
 * the multiplier into the target, t = y + α / σ. Norms are sums over pixels.
 *
 * <p>Along any line it is a quartic, so it is its own exact line search, and a step costs no more
 * transforms than one evaluation. An instance is a workspace, and is not thread-safe.
 */
public final class Lagrangian<A> {
  private final LiftedOperator<A> operator;
  private final Transform<A> fft;
  private final LiftedOperator.Transformed<A> here;
  private final LiftedOperator.Transformed<A> heading;
  private final List<Bins<A>> misfit;
  private final List<Bins<A>> linear;
  private final List<Bins<A>> quadratic;

  public Lagrangian(LiftedOperator<A> operator, int rank) {
    this.operator = operator;
    fft = operator.fft();
    here = operator.newTransformed(rank);
    heading = operator.newTransformed(rank);
    misfit = operator.newValue();
    linear = operator.newValue();
    quadratic = operator.newValue();
  }

  /** The function for fixed t, σ and w, on factors shaped like {@code shape}. */
  public Function fixing(
      List<Bins<A>> target, double sigma, List<SparsityPenalty> penalties, Factors shape) {
    return new Function(target, sigma, penalties, shape);
  }

  /** A(Z Hᵀ) − t at the point last visited. The next evaluation overwrites it. */
  public List<Bins<A>> misfit() {
    return misfit;
  }

  /** The squared norm of {@link #misfit}. */
  public double squaredMisfit() {
    return operator.squaredNorm(misfit);
  }

  /** The Lagrangian with everything but the factors fixed. It borrows the enclosing workspace. */
  public final class Function implements Objective, LineSearch {
    private final List<Bins<A>> target;
    private final double sigma;
    private final List<SparsityPenalty> penalties;
    private final Factors at;
    private final Factors scratch;
    private double step;

    private Function(
        List<Bins<A>> target, double sigma, List<SparsityPenalty> penalties, Factors shape) {
      this.target = target;
      this.sigma = sigma;
      this.penalties = penalties;
      at = Factors.zeros(shape.z()[0].length, shape.h()[0].length, shape.rank());
      scratch = Factors.zeros(shape.z()[0].length, shape.h()[0].length, shape.rank());
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
      at.load(point);
      operator.transform(at, here);
      for (int plane = 0; plane < misfit.size(); plane++) {
        operator.setValue(here, plane, misfit.get(plane));
        misfit.get(plane).addScaled(-1, target.get(plane));
        operator.restrict(misfit.get(plane));
      }
      double sparse = differentiate(point, gradient);
      return sigma * squaredMisfit() + (Doubles.dot(point, point) + sparse);
    }

    @Override
    public void updateGradient(double[] point, double[] gradient) {
      here.addScaled(step, heading);
      differentiate(point, gradient);
    }

    @Override
    public double advance(double[] point, double value, double[] gradient, double[] direction) {
      scratch.load(direction);
      operator.transform(scratch, heading);
      Quartic fit = misfitAlongHeading();
      Quartic sparse = new Quartic(0, 0, 0, 0);
      for (SparsityPenalty penalty : penalties) {
        sparse = sparse.plus(penalty.along(at, scratch));
      }
      Quartic change =
          new Quartic(
              Doubles.dot(gradient, direction),
              sigma * fit.c2() + sparse.c2() + Doubles.dot(direction, direction),
              sigma * fit.c3() + sparse.c3(),
              sigma * fit.c4() + sparse.c4());
      step = change.firstMinimum();
      if (step == 0) {
        return value;
      }
      Doubles.addScaled(point, step, direction);
      at.load(point);
      for (int plane = 0; plane < misfit.size(); plane++) {
        misfit.get(plane).addScaled(step, linear.get(plane));
        misfit.get(plane).addScaled(step * step, quadratic.get(plane));
      }
      return value + change.at(step);
    }

    /**
     * The terms of ‖misfit + t · linear + t² · quadratic‖² from t² up; the gradient has the rest.
     */
    private Quartic misfitAlongHeading() {
      double c2 = 0;
      double c3 = 0;
      double c4 = 0;
      for (int plane = 0; plane < misfit.size(); plane++) {
        Bins<A> first = linear.get(plane);
        Bins<A> second = quadratic.get(plane);
        operator.expand(here, heading, plane, first, second);
        double[] dots =
            fft.dots(
                List.of(first, misfit.get(plane), first, second),
                List.of(first, second, second, second));
        c2 += dots[0] + 2 * dots[1];
        c3 += 2 * dots[2];
        c4 += dots[3];
      }
      return new Quartic(0, c2, c3, c4);
    }

    /** Writes the gradient, and returns the value of the sparsity penalties. */
    private double differentiate(double[] point, double[] gradient) {
      operator.adjoint(misfit, here, scratch);
      for (int j = 0; j < at.rank(); j++) {
        Doubles.scale(scratch.z()[j], sigma);
        Doubles.scale(scratch.h()[j], sigma);
      }
      double sparse = 0;
      for (SparsityPenalty penalty : penalties) {
        sparse += penalty.evaluate(at, scratch);
      }
      scratch.flatten(gradient);
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] = 2 * (gradient[i] + point[i]);
      }
      return sparse;
    }
  }
}
