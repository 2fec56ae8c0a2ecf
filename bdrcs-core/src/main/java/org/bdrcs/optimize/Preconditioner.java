package org.bdrcs.optimize;

/**
 * An approximation to the inverse of an objective's Hessian, which is symmetric and positive
 * semi-definite. If it is singular, a descent method only moves within its range.
 */
@FunctionalInterface
public interface Preconditioner {
  /** Overwrites {@code vector} with its product with this matrix. */
  void apply(double[] vector);
}
