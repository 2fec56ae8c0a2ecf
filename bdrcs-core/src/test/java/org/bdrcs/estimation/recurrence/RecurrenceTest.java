package org.bdrcs.estimation.recurrence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class RecurrenceTest {
  @Test
  void shrinkingKeepsAWaveThatFitsAndRemovesOneThatWouldAlias() {
    Size large = new Size(16, 20);
    Size small = new Size(12, 15);
    Plane image =
        Plane.generate(
            large, (row, col) -> wave(large, -5, 3, row, col) + wave(large, 1, 9, row, col));
    Plane expected = Plane.generate(small, (row, col) -> wave(small, -5, 3, row, col));
    assertThat(new SincShrink(Fft.of(large), small).apply(image.samples()).samples())
        .containsExactly(expected.samples(), within(1e-12));
  }

  @Test
  void theSearchFindsPatchesThatRecurElsewhereInAnotherGray() {
    Plane pool = Scenes.noise(new Size(30, 34), 1);
    Plane image = pool.crop(new Region(9, 2, new Size(20, 22))).map(value -> value + 3);
    PatchField field = new PatchField(image.size(), pool.size());
    for (int pass = 0; pass < 8; pass++) {
      field.improve(image.samples(), pool.samples());
    }
    assertThat(field.rebuild(image.samples(), pool.samples()))
        .containsExactly(image.samples(), within(1e-12));
  }

  @Test
  void patchesOfTheSmallerCopySharpenABlurredImage() {
    Plane sharp = Scenes.disks(Size.square(96), 3);
    Plane blurred = Blur.apply(sharp, Kernels.gaussian(9, 1.5), Boundary.CIRCULAR);
    Plane pool = new SincShrink(Fft.of(sharp.size()), Size.square(72)).apply(blurred.samples());
    PatchField field = new PatchField(sharp.size(), pool.size());
    field.improve(blurred.samples(), pool.samples());
    Plane rebuilt = Plane.wrap(sharp.size(), field.rebuild(blurred.samples(), pool.samples()));
    assertThat(Scores.isnr(sharp, blurred, rebuilt)).isPositive();
  }

  private static double wave(Size size, int down, int across, int row, int col) {
    return Math.sin(
        2 * Math.PI * (1.0 * down * row / size.rows() + 1.0 * across * col / size.cols()));
  }
}
