package org.bdrcs.estimation.minima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.junit.jupiter.api.Test;

class MinimaPriorTest {
  private static final Plane NOISE = Scenes.noise(new Size(17, 23), 1);

  @Test
  void theDarkChannelZeroesTheFaintMinimumOfEverySquare() {
    double[] x = NOISE.samples();
    double[] expected = x.clone();
    for (int i = 0; i < x.length; i++) {
      int least = leastIn(i / 23 - 2, i % 23 - 2, 5);
      expected[least] = Math.abs(x[least]) < 1.5 ? 0 : x[least];
    }
    assertThat(expected).isNotEqualTo(x);
    assertThat(new DarkChannel(5).darkened(NOISE, 1.5).samples()).containsExactly(expected);
  }

  @Test
  void eachPatchHasItsMinimumAlsoWhereTheBorderCutsIt() {
    assertThat(PatchMinima.minima(Scenes.floats(NOISE), NOISE.size(), 5))
        .containsExactly(
            IntStream.range(0, 4 * 5)
                .map(tile -> leastIn(tile / 5 * 5, tile % 5 * 5, 5))
                .toArray());
  }

  @Test
  void otsusThresholdSplitsAtTheWiderGap() {
    assertThat(DarkChannel.otsu(new double[] {0.1, 0.1, 0.2, 0.2, 0.8, 0.9})).isBetween(0.2, 0.8);
    assertThat(DarkChannel.otsu(new double[] {0.1, 0.1, 0.7, 0.7, 0.8, 0.9})).isBetween(0.1, 0.7);
  }

  @Test
  void theSolveWithBothPullsLeavesNoGradient() {
    Size size = NOISE.size();
    Kernel kernel = Kernels.motion(5, 30);
    Plane target = Scenes.noise(size, 2);
    Gradients edges = Scenes.gradients(Scenes.noise(size, 3));
    edges.keepAbove(1);
    FourierSolver solver = new FourierSolver(NOISE, kernel, Boundary.CIRCULAR);
    solver.solveNearEdgesAndTarget(edges, 0.3, solver.fft().forward(target.samples()), 0.7);
    Plane direction = Scenes.noise(size, 4);
    DoubleUnaryOperator cost =
        step -> {
          Plane x = solver.result();
          Doubles.addScaled(x.samples(), step, direction.samples());
          Gradients own = Scenes.gradients(x);
          return distance(Blur.apply(x, kernel, Boundary.CIRCULAR).samples(), NOISE.samples())
              + 0.3 * (distance(own.across(), edges.across()) + distance(own.down(), edges.down()))
              + 0.7 * distance(x.samples(), target.samples());
        };
    assertThat(cost.applyAsDouble(0.1)).isCloseTo(cost.applyAsDouble(-0.1), within(1e-4));
  }

  private static double distance(float[] a, float[] b) {
    return distance(Floats.toDoubles(a), Floats.toDoubles(b));
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum();
  }

  private static int leastIn(int top, int left, int side) {
    return IntStream.range(0, NOISE.size().area())
        .filter(i -> i / 23 >= top && i / 23 < top + side && i % 23 >= left && i % 23 < left + side)
        .boxed()
        .min(Comparator.comparingDouble(i -> NOISE.samples()[i]))
        .orElseThrow();
  }
}
