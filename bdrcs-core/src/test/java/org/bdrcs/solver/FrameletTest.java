package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class FrameletTest {
  private static final Size SIZE = new Size(7, 10);
  private static final double ROOT = Math.sqrt(2);
  private static final double[][] FILTERS = {{1, 2, 1}, {ROOT, 0, -ROOT}, {-1, 2, -1}};

  private final Plane image = Scenes.noise(SIZE, 1);
  private final float[][] bands = new float[Framelet.BANDS][SIZE.area()];

  @Test
  void bandsAreTheProductsOfTheThreeSplineFilters() {
    new Framelet(SIZE).analyse(Scenes.floats(image), bands);
    for (int band = 0; band < Framelet.BANDS; band++) {
      double[] across = FILTERS[band / 3];
      double[] down = FILTERS[band % 3];
      Plane taps = Plane.generate(Size.square(3), (row, col) -> down[row] * across[col] / 16);
      assertThat(bands[band])
          .containsExactly(Scenes.floats(Scenes.convolved(image, taps)), within(1e-6f));
    }
  }

  @Test
  void theFrameIsTight() {
    Framelet framelet = new Framelet(SIZE);
    float[] back = new float[SIZE.area()];
    framelet.analyse(Scenes.floats(image), bands);
    framelet.synthesise(bands, back);
    assertThat(back).containsExactly(Scenes.floats(image), within(1e-6f));
  }

  @Test
  void bregmanIterationsReachTheMinimumOfADenoisingProblem() {
    double weight = 0.2;
    float[] u = Scenes.floats(image);
    FrameletSplit split = new FrameletSplit(SIZE);
    for (int step = 0; step < 1000; step++) {
      float[] target = split.advance(u, weight);
      Floats.setAll(u, i -> (image.samples()[i] + target[i]) / 2);
    }
    double least = energy(u, weight);
    for (int i = 0; i < u.length; i++) {
      for (float nudge : new float[] {-0.01f, 0.01f}) {
        float[] moved = u.clone();
        moved[i] += nudge;
        assertThat(energy(moved, weight)).isGreaterThan(least);
      }
    }
  }

  private double energy(float[] u, double weight) {
    new Framelet(SIZE).analyse(u, bands);
    double sparsity =
        Stream.of(bands)
            .skip(1)
            .map(Floats::toDoubles)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .sum();
    double[] error = Floats.toDoubles(u);
    Doubles.addScaled(error, -1, image.samples());
    return Doubles.dot(error, error) / 2 + weight * sparsity;
  }
}
