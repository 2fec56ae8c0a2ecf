package org.bdrcs.lifted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.lifted.TinyProblem.line;
import static org.bdrcs.lifted.TinyProblem.product;
import static org.bdrcs.lifted.TinyProblem.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bdrcs.base.DivergedException;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Size;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The factored computations against the dense K×N matrix. */
class LagrangianTest {
  private static final double SIGMA = 0.3;
  private static final double LAMBDA = 0.7;
  private static final Size SIZE = new Size(7, 10);

  private final Random random = new Random(6);
  private final TinyProblem problem =
      new TinyProblem(
          SIZE,
          KernelSupport.whole(new Size(3, 5)).keeping(i -> i % 4 != 1),
          TinyProblem.RandomBasis.of(2, 6, SIZE, random));
  private final LiftedOperator<double[]> operator = problem.operator();
  private final SimpleMatrix pixels =
      new SimpleMatrix(random.doubles(2L * SIZE.area(), -1, 1).toArray());

  @Test
  void theOperatorIsConvolution() {
    Factors factors = problem.randomFactors(3, random);
    var transformed = operator.newTransformed(3);
    operator.transform(factors, transformed);
    List<Bins<double[]>> expected =
        problem.spectra(problem.matrix().mult(vector(product(factors))));
    for (int plane = 0; plane < expected.size(); plane++) {
      Bins<double[]> actual = operator.fft().newSpectrum();
      operator.setValue(transformed, plane, actual);
      assertThat(actual.re()).containsExactly(expected.get(plane).re(), within(1e-10));
      assertThat(actual.im()).containsExactly(expected.get(plane).im(), within(1e-10));
    }
  }

  @Test
  void theAdjointIsTheTranspose() {
    Factors factors = problem.randomFactors(3, random);
    var transformed = operator.newTransformed(3);
    operator.transform(factors, transformed);
    Factors actual = problem.randomFactors(3, random);
    operator.adjoint(problem.spectra(pixels), transformed, actual);
    SimpleMatrix back = problem.matrix().transpose().mult(pixels);
    back.reshape(problem.support().size(), problem.basis().size());
    SimpleMatrix z = new SimpleMatrix(factors.h()).mult(back.transpose());
    SimpleMatrix h = new SimpleMatrix(factors.z()).mult(back);
    assertThat(z.minus(new SimpleMatrix(actual.z())).normF()).isLessThan(1e-10);
    assertThat(h.minus(new SimpleMatrix(actual.h())).normF()).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({"ROWS,1,70", "ROWS,4,70", "COLUMNS,1,70", "COLUMNS,4,70", "ROWS,2,44"})
  void valueIsEquation8AndGradientMatchesFiniteDifferences(Sparsity lines, int rank, int seen) {
    Factors factors = problem.randomFactors(rank, random);
    double[] norms = factors.norms(lines);
    double[] point = flat(factors);
    SimpleMatrix misfit = problem.matrix().mult(vector(product(factors))).minus(pixels);
    double expected = Doubles.dot(point, point);
    for (int i = 0; i < misfit.getNumRows(); i++) {
      expected += i % SIZE.area() < seen ? SIGMA * misfit.get(i) * misfit.get(i) : 0;
    }
    for (int i = 0; i < norms.length; i++) {
      assertThat(norms[i]).isCloseTo(line(product(factors), lines, i).normF(), within(1e-12));
      expected += LAMBDA * LAMBDA * norms[i] * norms[i] / (i + 1);
    }
    assertMatchesFiniteDifferences(function(lines, factors, seen), point, expected);
  }

  private static void assertMatchesFiniteDifferences(
      Lagrangian<double[]>.Function function, double[] point, double expected) {
    double[] gradient = new double[point.length];
    assertThat(function.evaluate(point, gradient)).isCloseTo(expected, within(1e-9));
    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += 1e-5;
      double above = function.evaluate(moved, new double[point.length]);
      moved[i] -= 2e-5;
      double below = function.evaluate(moved, new double[point.length]);
      assertThat(gradient[i]).isCloseTo((above - below) / 2e-5, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"ROWS,1,70", "ROWS,3,70", "COLUMNS,1,70", "COLUMNS,3,70", "ROWS,2,44"})
  void eachStepEndsWhereTheSlopeIsZero(Sparsity lines, int rank, int seen) {
    Factors factors = problem.randomFactors(rank, random);
    Lagrangian<double[]>.Function function = function(lines, factors, seen);
    double[] point = flat(factors);
    double[] gradient = new double[point.length];
    double value = function.evaluate(point, gradient);
    for (int step = 0; step < 3; step++) {
      double[] direction = Arrays.stream(gradient).map(g -> -g * random.nextDouble()).toArray();
      double reached = function.advance(point, value, gradient, direction);
      function.updateGradient(point, gradient);
      double[] afresh = new double[point.length];
      assertThat(reached)
          .isLessThan(value)
          .isCloseTo(function(lines, factors, seen).evaluate(point, afresh), within(1e-9));
      assertThat(gradient).containsExactly(afresh, within(1e-9));
      assertThat(Doubles.dot(afresh, direction)).isCloseTo(0, within(1e-7));
      value = reached;
    }
  }

  @Test
  void aFilterAndTwoPenaltiesKeepTheGradientAndTheExactStep() {
    Factors factors = problem.randomFactors(2, random);
    // A delay of one pixel and a gain of 2. A real filter would hide a missing conjugate.
    double[] delay = new double[SIZE.area()];
    delay[1] = 2;
    operator.filterBy(operator.fft().forward(delay));
    double[] point = flat(factors);
    SimpleMatrix plain = problem.matrix().mult(vector(product(factors)));
    double expected = Doubles.dot(point, point);
    for (int i = 0; i < plain.getNumRows(); i++) {
      int left = i - i % SIZE.cols() + Math.floorMod(i - 1, SIZE.cols());
      expected += SIGMA * Math.pow(2 * plain.get(left) - pixels.get(i), 2);
    }
    List<SparsityPenalty> penalties = new ArrayList<>();
    for (Sparsity lines : Sparsity.values()) {
      double[] weights = Arrays.stream(factors.norms(lines)).map(norm -> LAMBDA * norm).toArray();
      penalties.add(new SparsityPenalty(lines, LAMBDA, weights));
      expected += Doubles.sum(weights);
    }
    var function =
        new Lagrangian<>(operator, 2).fixing(problem.spectra(pixels), SIGMA, penalties, factors);
    double[] gradient = new double[point.length];
    assertMatchesFiniteDifferences(function, point, expected);
    double value = function.evaluate(point, gradient);
    double[] direction = Arrays.stream(gradient).map(g -> -g * random.nextDouble()).toArray();
    double reached = function.advance(point, value, gradient, direction);
    assertThat(reached)
        .isLessThan(value)
        .isCloseTo(function.evaluate(point, gradient), within(1e-9));
    assertThat(Doubles.dot(gradient, direction)).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 20})
  void theReadOutIsTheLeadingSingularPair(int rank) {
    Factors factors = problem.randomFactors(rank, random);
    SimpleSVD<SimpleMatrix> svd = product(factors).svd(true);
    SimpleMatrix best =
        svd.getU()
            .getColumn(0)
            .mult(svd.getV().getColumn(0).transpose())
            .scale(svd.getSingleValue(0));
    LeadingPair pair = LeadingPair.of(factors);
    SimpleMatrix found = product(Factors.startingAt(pair.taps(), pair.coefficients(), 1));
    assertThat(found.minus(best).normF()).isLessThan(1e-9);
    assertThat(Doubles.sum(pair.taps())).isCloseTo(1, within(1e-12));
  }

  @Test
  void theReadOutRefusesFactorsThatAreNotFinite() {
    Factors factors = problem.randomFactors(2, random);
    factors.h()[1][0] = Double.NaN;
    assertThatThrownBy(() -> LeadingPair.of(factors)).isInstanceOf(DivergedException.class);
  }

  /** The function that sees only the first {@code seen} pixels of each plane. */
  private Lagrangian<double[]>.Function function(Sparsity lines, Factors shape, int seen) {
    double[] mask = new double[SIZE.area()];
    Arrays.fill(mask, 0, seen, 1);
    var masked = new LiftedOperator<>(operator.fft(), problem.support(), problem.basis(), mask);
    double[] weights =
        IntStream.rangeClosed(1, shape.norms(lines).length).asDoubleStream().toArray();
    return new Lagrangian<>(seen < mask.length ? masked : operator, shape.rank())
        .fixing(
            problem.spectra(pixels),
            SIGMA,
            List.of(new SparsityPenalty(lines, LAMBDA, weights)),
            shape);
  }

  private static double[] flat(Factors factors) {
    double[] point = new double[factors.dimension()];
    factors.flatten(point);
    return point;
  }
}
