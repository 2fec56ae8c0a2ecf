package org.bdrcs.optimize;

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
}
