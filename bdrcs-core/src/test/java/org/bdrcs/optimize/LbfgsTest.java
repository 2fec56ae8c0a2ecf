package org.bdrcs.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.bdrcs.fft.Doubles;
import org.junit.jupiter.api.Test;

class LbfgsTest {
  private static final double[] CURVATURES = {1, 3, 10, 30, 100, 300};

  private static double rosenbrock(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double value = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double bend = x[i + 1] - x[i] * x[i];
      value += 100 * bend * bend + (1 - x[i]) * (1 - x[i]);
      gradient[i] -= 400 * x[i] * bend + 2 * (1 - x[i]);
      gradient[i + 1] += 200 * bend;
    }
    return value;
  }

  /** Along a line, Rosenbrock's function of two variables is a quartic. */
  private static double exactStep(double[] x, double value, double[] gradient, double[] d) {
    double bend = x[1] - x[0] * x[0];
    double linear = d[1] - 2 * x[0] * d[0];
    double square = d[0] * d[0];
    Quartic change =
        new Quartic(
            Doubles.dot(gradient, d),
            100 * (linear * linear - 2 * bend * square) + square,
            -200 * linear * square,
            100 * square * square);
    Doubles.addScaled(x, change.firstMinimum(), d);
    return rosenbrock(x, gradient);
  }

  @Test
  void findsRosenbrocksMinimumFarSoonerThanSteepestDescentCould() {
    double[] x = {-1.2, 1};
    double value = new Lbfgs(2, 5).minimise(LbfgsTest::rosenbrock, LbfgsTest::exactStep, x, 60, 0);
    assertThat(value).isLessThan(1e-16);
    assertThat(x).containsExactly(new double[] {1, 1}, within(1e-7));
  }

  @Test
  void withExactStepsAQuadraticTakesAsManyIterationsAsItHasUnknowns() {
    assertThat(descend(new Lbfgs(6, 2), 6)).isLessThan(1e-12);
  }

  @Test
  void aPreconditionerThatLeavesTwoEigenvaluesNeedsTwoIterations() {
    Preconditioner nearly =
        vector -> Arrays.setAll(vector, i -> vector[i] / CURVATURES[i] * (1 + 9 * (i % 2)));
    assertThat(descend(new Lbfgs(6, 1, nearly), 2)).isLessThan(1e-12);
    assertThat(descend(new Lbfgs(6, 1), 2)).isGreaterThan(1);
  }

  private static double descend(Lbfgs solver, int iterations) {
    Objective bowl =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> CURVATURES[i] * x[i]);
          return Doubles.dot(x, gradient) / 2;
        };
    LineSearch exact =
        (x, value, gradient, direction) -> {
          double step = -Doubles.dot(gradient, direction) / bowl.evaluate(direction, gradient) / 2;
          Doubles.addScaled(x, step, direction);
          return bowl.evaluate(x, gradient);
        };
    double[] x = {1, 1, 1, 1, 1, 1};
    return solver.minimise(bowl, exact, x, iterations, 0);
  }

  @Test
  void staysAtAMinimum() {
    double[] x = {1, 1};
    assertThat(new Lbfgs(2, 5).minimise(LbfgsTest::rosenbrock, LbfgsTest::exactStep, x, 10, 0))
        .isZero();
    assertThat(x).containsExactly(1, 1);
  }

  @Test
  void aQuarticStopsAtTheFirstOfItsMinima() {
    Random random = new Random(5);
    for (int trial = 0; trial < 500; trial++) {
      // The slope is (t − a)(t − b)(t − c).
      double a = Math.exp(3 * random.nextGaussian());
      double b = a * (1.01 + Math.exp(2 * random.nextGaussian()));
      double c = b * (1.01 + Math.exp(2 * random.nextGaussian()));
      Quartic quartic =
          new Quartic(-a * b * c, (a * b + a * c + b * c) / 2, -(a + b + c) / 3, 0.25);
      assertThat(quartic.firstMinimum()).isCloseTo(a, withinPercentage(1e-6));
    }
    assertThat(new Quartic(1, -5, 0, 1).firstMinimum()).isZero();
  }
}
