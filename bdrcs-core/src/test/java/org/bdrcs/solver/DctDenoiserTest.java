package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class DctDenoiserTest {

  @Property(tries = 25, seed = "1")
  void shrinkageWithoutAThresholdIsTheIdentity(
      @ForAll @IntRange(min = 1, max = 150) int rows,
      @ForAll @IntRange(min = 1, max = 150) int cols) {
    Plane plane = Scenes.noise(new Size(rows, cols), 1);
    double[] out = new double[rows * cols];
    new DctDenoiser(plane.size()).denoise(plane.samples(), 1e-30, 3, out);
    assertThat(out).containsExactly(plane.samples(), within(1e-12));
  }

  @Test
  void shrinkageRemovesNoise() {
    Plane sharp = Bundled.gray("camera.png", 100);
    Plane noisy = Blur.withNoise(sharp, 0.08, 1);
    Plane denoised = Plane.zeros(sharp.size());
    new DctDenoiser(sharp.size()).denoise(noisy.samples(), 0.2, 8, denoised.samples());
    assertThat(Scores.isnr(sharp, noisy, denoised)).isGreaterThan(6);
  }
}
