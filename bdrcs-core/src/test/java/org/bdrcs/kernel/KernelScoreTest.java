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
import org.bdrcs.solver.NormalisedImage;
import org.junit.jupiter.api.Test;

class KernelScoreTest {
  private static final Kernel TRUTH = Kernels.shake(21, 3);
  private static final Plane BLURRED =
      Blur.rounded(Blur.valid(Bundled.gray("astronaut.png", 200), TRUTH), 8);

  @Test
  void theTrueKernelBeatsNoBlurItsHalfTurnAndAnother() {
    Kernel turned = Kernel.of(Plane.generate(TRUTH.size(), (r, c) -> TRUTH.get(20 - r, 20 - c)));
    double truth = score(BLURRED, TRUTH);
    for (Kernel wrong : List.of(Kernel.identity(), turned, Kernels.shake(21, 4))) {
      assertThat(score(BLURRED, wrong)).isGreaterThan(truth);
    }
  }

  @Test
  void aScoreDependsNeitherOnTheContrastNorOnWhatWasScoredBefore() {
    double first = score(BLURRED, TRUTH);
    assertThat(score(BLURRED, Kernels.disk(6))).isNotEqualTo(first);
    assertThat(score(BLURRED.map(value -> value / 8), TRUTH)).isCloseTo(first, within(1e-9));
  }

  @Test
  void aReducedKernelKeepsItsShape() {
    KernelMoments half = KernelMoments.of(KernelShape.reduced(Kernels.motion(40, 30), 0.5));
    assertThat(half.length()).isCloseTo(20, within(0.3));
    assertThat(half.degrees()).isCloseTo(30, within(0.5));
  }

  private static double score(Plane image, Kernel kernel) {
    return KernelScore.of(NormalisedImage.of(image, Boundary.OPEN), kernel);
  }
}
