package org.bdrcs.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffusionTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.75, 2})
  void itAddsTheVarianceAndKeepsTheMass(double variance) {
    Size size = Size.square(17);
    double[] taps = Diffusion.apply(Kernel.identity().inBox(size).taps(), size, variance);
    KernelMoments moments = KernelMoments.of(Kernel.of(Plane.wrap(size, taps)));
    assertThat(Arrays.stream(taps).sum()).isCloseTo(1, within(1e-12));
    assertThat(moments.downDown()).isCloseTo(variance, within(1e-12));
    assertThat(moments.rightRight()).isCloseTo(variance, within(1e-12));
  }
}
