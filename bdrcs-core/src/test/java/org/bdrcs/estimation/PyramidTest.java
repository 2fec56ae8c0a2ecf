package org.bdrcs.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Observer;
import org.junit.jupiter.api.Test;

class PyramidTest {
  @Test
  void eachLevelStartsFromTheCoarserKernelMagnified() {
    Pyramid pyramid =
        Pyramid.of(Plane.zeros(new Size(200, 100)), Boundary.OPEN, Size.square(41), 2, 5);
    List<Level> levels = new ArrayList<>();
    pyramid.solve(
        null,
        0,
        pyramid.depth(),
        Observer.NONE,
        level -> {
          levels.add(level);
          return Estimate.of(Kernels.motion(15, 30));
        });
    assertThat(levels)
        .extracting(level -> level.kernel().size().rows())
        .containsExactly(7, 11, 21, 41);
    assertThat(levels)
        .extracting(level -> level.blurred().rows())
        .containsExactly(25, 50, 100, 200);
    KernelMoments grown = KernelMoments.of(levels.get(3).kernel());
    assertThat(grown.length()).isCloseTo(30, within(1.0));
    assertThat(grown.degrees()).isCloseTo(30, within(1.0));
  }
}
