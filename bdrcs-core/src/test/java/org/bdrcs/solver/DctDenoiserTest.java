package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.fft.Floats;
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
    float[] out = new float[rows * cols];
    new DctDenoiser(plane.size()).denoise(Scenes.floats(plane), 1e-30, 3, out);
    assertThat(out).containsExactly(Scenes.floats(plane), within(1e-5f));
  }

  @Test
  void shrinkageRemovesNoise() {
    Plane sharp = Bundled.gray("camera.png", 100);
    Plane noisy = Blur.withNoise(sharp, 0.08, 1);
    float[] denoised = new float[sharp.size().area()];
    new DctDenoiser(sharp.size()).denoise(Scenes.floats(noisy), 0.2, 8, denoised);
    assertThat(Scores.isnr(sharp, noisy, Floats.toPlane(sharp.size(), denoised))).isGreaterThan(6);
  }
}
