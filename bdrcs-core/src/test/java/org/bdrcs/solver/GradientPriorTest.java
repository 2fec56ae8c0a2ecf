package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientPriorTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-4, 1e-2})
  void shrinkageIsNoWorseThanAnExhaustiveSearch(double weight) {
    for (double v = -0.6; v < 0.6; v += 0.0137) {
      double least = Double.POSITIVE_INFINITY;
      for (int step = -6000; step <= 6000; step++) {
        least = Math.min(least, energy(step * 1e-4, v, weight));
      }
      assertThat(energy(GradientPrior.shrunk(v, weight), v, weight)).isLessThan(least + 1e-6);
    }
  }

  @Test
  void theMaskMarksWindowsThatHoldNoEdge() {
    Size size = new Size(5, 16);
    Plane step = Plane.generate(size, (row, col) -> col < 8 ? 0.2 : 0.7);
    float[] mask = GradientPrior.smoothMask(Scenes.floats(step), Fft.of(size), new Size(3, 5));
    assertThat(Arrays.copyOf(mask, 16))
        .containsExactly(0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1, 0, 0);
  }

  /** With Φ as the paper gives it, in gray levels. */
  private static double energy(double g, double v, double weight) {
    double levels = 255 * Math.abs(g);
    return weight * Math.min(2.7 * levels, 6.1e-4 * levels * levels + 5) + (g - v) * (g - v);
  }
}
