package org.bdrcs.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.junit.jupiter.api.Test;

class KernelScoreTest {
  private static final Kernel TRUTH = Kernels.shake(21, 3);
  private static final Plane BLURRED =
      Blur.rounded(Blur.valid(Bundled.gray("astronaut.png", 200), TRUTH), 8);

  @Test
  void theTrueKernelBeatsNoBlurItsHalfTurnAndAnother() {
    Kernel turned = Kernel.of(Plane.generate(TRUTH.size(), (r, c) -> TRUTH.get(20 - r, 20 - c)));
    double truth = KernelScore.of(BLURRED, TRUTH, Boundary.OPEN);
    for (Kernel wrong : List.of(Kernel.identity(), turned, Kernels.shake(21, 4))) {
      assertThat(KernelScore.of(BLURRED, wrong, Boundary.OPEN)).isGreaterThan(truth);
    }
  }

  @Test
  void aScoreDependsNeitherOnTheContrastNorOnWhatWasScoredBefore() {
    double first = KernelScore.of(BLURRED, TRUTH, Boundary.OPEN);
    assertThat(KernelScore.of(BLURRED, Kernels.disk(6), Boundary.OPEN)).isNotEqualTo(first);
    assertThat(KernelScore.of(BLURRED.map(value -> value / 8), TRUTH, Boundary.OPEN))
        .isCloseTo(first, within(1e-9));
  }

  @Test
  void aReducedKernelKeepsItsShape() {
    KernelMoments half = KernelMoments.of(KernelShape.reduced(Kernels.motion(40, 30), 0.5));
    assertThat(half.length()).isCloseTo(20, within(0.3));
    assertThat(half.degrees()).isCloseTo(30, within(0.5));
  }
}
