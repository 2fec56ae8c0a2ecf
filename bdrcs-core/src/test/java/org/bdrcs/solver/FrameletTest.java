package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class FrameletTest {
  private static final Size SIZE = new Size(7, 10);
  private static final double ROOT = Math.sqrt(2);
  private static final double[][] FILTERS = {{1, 2, 1}, {ROOT, 0, -ROOT}, {-1, 2, -1}};

  private final Plane image = Scenes.noise(SIZE, 1);
  private final double[][] bands = new double[Framelet.BANDS][SIZE.area()];

  @Test
  void bandsAreTheProductsOfTheThreeSplineFilters() {
    new Framelet(SIZE).analyse(image.samples(), bands);
    for (int band = 0; band < Framelet.BANDS; band++) {
      double[] across = FILTERS[band / 3];
      double[] down = FILTERS[band % 3];
      Plane taps = Plane.generate(Size.square(3), (row, col) -> down[row] * across[col] / 16);
      assertThat(bands[band])
          .containsExactly(Scenes.convolved(image, taps).samples(), within(1e-12));
    }
  }

  @Test
  void theFrameIsTight() {
    Framelet framelet = new Framelet(SIZE);
    double[] back = new double[SIZE.area()];
    framelet.analyse(image.samples(), bands);
    framelet.synthesise(bands, back);
    assertThat(back).containsExactly(image.samples(), within(1e-12));
  }

  @Test
  void bregmanIterationsReachTheMinimumOfADenoisingProblem() {
    double weight = 0.2;
    double[] u = image.samples().clone();
    FrameletSplit split = new FrameletSplit(SIZE);
    for (int step = 0; step < 1000; step++) {
      double[] target = split.advance(u, weight);
      Arrays.setAll(u, i -> (image.samples()[i] + target[i]) / 2);
    }
    double least = energy(u, weight);
    for (int i = 0; i < u.length; i++) {
      for (double nudge : new double[] {-0.01, 0.01}) {
        double[] moved = u.clone();
        moved[i] += nudge;
        assertThat(energy(moved, weight)).isGreaterThan(least);
      }
    }
  }

  private double energy(double[] u, double weight) {
    new Framelet(SIZE).analyse(u, bands);
    double sparsity = Stream.of(bands).skip(1).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
    double[] error = u.clone();
    Doubles.addScaled(error, -1, image.samples());
    return Doubles.dot(error, error) / 2 + weight * sparsity;
  }
}
