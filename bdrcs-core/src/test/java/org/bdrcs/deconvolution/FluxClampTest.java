package org.bdrcs.deconvolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.junit.jupiter.api.Test;

class FluxClampTest {
  @Property(seed = "1", tries = 50)
  void theSumStaysAndTheBoundsHold(
      @ForAll @IntRange(min = 4, max = 30) int rows,
      @ForAll @IntRange(min = 4, max = 30) int cols,
      @ForAll long seed) {
    Random random = new Random(seed);
    Plane image =
        Plane.generate(new Size(rows, cols), (row, col) -> 1.6 * random.nextDouble() - 0.3);
    Plane clamped = FluxClamp.between(image, 0, 1);
    assertThat(clamped.mean()).isCloseTo(image.mean(), within(1e-9));
    assertThat(Arrays.stream(clamped.samples())).allMatch(value -> value >= -1e-12 && value <= 1);
  }

  @Test
  void anExcessGoesToItsNeighboursAlone() {
    Plane image = Plane.wrap(new Size(1, 5), new double[] {0.3, -0.2, 0.1, 0.5, 0.7});
    assertThat(FluxClamp.between(image, 0, 1).samples())
        .containsExactly(new double[] {0.15, 0, 0.05, 0.5, 0.7}, within(1e-12));
  }
}
