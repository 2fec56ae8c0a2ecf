package org.bdrcs.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class ScoresTest {
  private static final Plane SHARP = Scenes.disks(new Size(70, 81), 1);

  @Test
  void ratiosFollowTheirDefinitions() {
    Plane x = Plane.wrap(new Size(1, 2), new double[] {0.6, 0.8});
    Plane near = Plane.wrap(x.size(), new double[] {0.6, 0.81});
    Plane far = Plane.wrap(x.size(), new double[] {0.7, 0.8});
    assertThat(Scores.snr(x, near)).isCloseTo(40, within(1e-9));
    assertThat(Scores.isnr(x, far, near)).isCloseTo(20, within(1e-9));
    assertThat(Scores.psnr(x, far)).isCloseTo(10 * Math.log10(200), within(1e-9));
    assertThat(Scores.snr(x, x)).isInfinite();
    assertThat(Scores.isnr(x, x, x)).isZero();
    assertThatThrownBy(() -> Scores.snr(x, SHARP)).hasMessageContaining("1x2 and 70x81");
  }

  @Test
  void ssimHasTheValueThatScikitImageGives() {
    Plane x =
        Plane.generate(new Size(20, 27), (r, c) -> 0.5 + 0.4 * Math.sin(r * 0.7 + c * c * 0.05));
    Plane y = Plane.generate(x.size(), (r, c) -> 0.8 * x.get(r, c) + 0.1 * Math.cos(r * c * 0.3));
    assertThat(Scores.ssim(x, y)).isCloseTo(0.920363086804, within(1e-10));
  }

  @Test
  void kernelSimilarityIgnoresShiftsButNotTurns() {
    Kernel line = Kernels.motion(9, 0);
    Kernel shifted =
        Kernel.of(Plane.generate(new Size(7, 15), (row, col) -> row == 5 && col < 9 ? 1 : 0));
    assertThat(Scores.kernelSimilarity(line, shifted)).isCloseTo(1, within(1e-12));
    assertThat(Scores.kernelSimilarity(line, Kernels.motion(9, 90)))
        .isCloseTo(1 / 9.0, within(1e-12));
  }
}
