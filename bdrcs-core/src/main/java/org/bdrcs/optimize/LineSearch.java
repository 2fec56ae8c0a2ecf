package org.bdrcs.optimize;

import org.bdrcs.fft.Doubles;

/** One step of a descent method. */
@FunctionalInterface
public interface LineSearch {
  /**
   * Moves {@code point} along a descent direction, and overwrites {@code gradient} or leaves that
   * to {@link #updateGradient}.
   *
   * @param value the objective at {@code point}, which is where it was last evaluated
   * @return the new value, which is {@code value} itself if no step helps
   */
  double advance(double[] point, double value, double[] gradient, double[] direction);

  /**
   * Called after {@link #advance} only if the descent goes on, so a last step costs no gradient.
   */
  default void updateGradient(double[] point, double[] gradient) {}

  /**
   * Armijo's rule: the full step, or one of this length, is cut to a third until it gains enough.
   */
  static LineSearch backtracking(Objective objective, double longest) {
    return (point, value, gradient, direction) -> {
      double slope = Doubles.dot(gradient, direction);
      double[] next = new double[gradient.length];
      for (double step = Math.min(1, longest / Doubles.norm(direction));
          step > 1e-3 && slope < 0;
          step /= 3) {
        double[] trial = point.clone();
        Doubles.addScaled(trial, step, direction);
        double found = objective.evaluate(trial, next);
        if (found < value + 1e-4 * step * slope) {
          System.arraycopy(trial, 0, point, 0, point.length);
          System.arraycopy(next, 0, gradient, 0, next.length);
          return found;
        }
      }
      return value;
    };
  }
}
