package org.bdrcs.optimize;

import org.bdrcs.base.Cancellation;
import org.bdrcs.fft.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS by the two-loop recursion (Nocedal 1980). An instance is a workspace for
 * problems of one dimension, and is not thread-safe.
 */
public final class Lbfgs {
  private final double[][] steps;
  private final double[][] gradientChanges;
  private final double[] curvatures;
  private final double[] alphas;
  private final double[] gradient;
  private final double[] direction;
  private final @Nullable Preconditioner preconditioner;
  private int newest;
  private int stored;

  /** A solver that remembers {@code memory} steps, and finds the problem's scale from the last. */
  public Lbfgs(int dimension, int memory) {
    this(dimension, memory, null);
  }

  /** A solver whose estimate of the inverse Hessian starts from a preconditioner. */
  public Lbfgs(int dimension, int memory, @Nullable Preconditioner preconditioner) {
    this.preconditioner = preconditioner;
    steps = new double[memory][dimension];
    gradientChanges = new double[memory][dimension];
    curvatures = new double[memory];
    alphas = new double[memory];
    gradient = new double[dimension];
    direction = new double[dimension];
  }

  /**
   * Overwrites {@code point} with the minimiser, and returns the value there.
   *
   * @param tolerance it stops once a step lowers the value by no more than this share of it
   */
  public double minimise(
      Objective objective, LineSearch search, double[] point, int iterations, double tolerance) {
    stored = 0;
    double value = objective.evaluate(point, gradient);
    for (int iteration = 0; iteration < iterations; iteration++) {
      Cancellation.check();
      chooseDirection();
      newest = (newest + 1) % steps.length;
      System.arraycopy(point, 0, steps[newest], 0, point.length);
      System.arraycopy(gradient, 0, gradientChanges[newest], 0, point.length);
      double before = value;
      value = search.advance(point, value, gradient, direction);
      if (iteration == iterations - 1 || !(before - value > tolerance * Math.abs(value))) {
        break;
      }
      search.updateGradient(point, gradient);
      remember(point);
    }
    return value;
  }

  /** Both differences are kept as old minus new; their common sign cancels in the recursion. */
  private void remember(double[] point) {
    Doubles.addScaled(steps[newest], -1, point);
    Doubles.addScaled(gradientChanges[newest], -1, gradient);
    curvatures[newest] = Doubles.dot(steps[newest], gradientChanges[newest]);
    stored = curvatures[newest] > 0 ? Math.min(stored + 1, steps.length) : 0;
  }

  private void chooseDirection() {
    for (int i = 0; i < direction.length; i++) {
      direction[i] = -gradient[i];
    }
    for (int age = 0; age < stored; age++) {
      int slot = Math.floorMod(newest - age, steps.length);
      alphas[slot] = Doubles.dot(steps[slot], direction) / curvatures[slot];
      Doubles.addScaled(direction, -alphas[slot], gradientChanges[slot]);
    }
    if (preconditioner != null) {
      preconditioner.apply(direction);
    } else if (stored == 0) {
      Doubles.scale(direction, 1 / Math.max(1, Doubles.norm(gradient)));
    } else {
      double[] change = gradientChanges[newest];
      Doubles.scale(direction, curvatures[newest] / Doubles.dot(change, change));
    }
    for (int age = stored - 1; age >= 0; age--) {
      int slot = Math.floorMod(newest - age, steps.length);
      double beta = Doubles.dot(gradientChanges[slot], direction) / curvatures[slot];
      Doubles.addScaled(direction, alphas[slot] - beta, steps[slot]);
    }
  }
}
