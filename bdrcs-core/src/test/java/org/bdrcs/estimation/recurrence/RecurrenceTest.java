package org.bdrcs.estimation.recurrence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.SeparableFilter;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class RecurrenceTest {
  @Test
  void shrinkingKeepsAWaveThatFitsAndRemovesOneThatWouldAlias() {
    Size large = new Size(8, 200);
    Size small = new Size(6, 150);
    Plane image = Plane.generate(large, (row, col) -> wave(large, 40, col) + wave(large, 96, col));
    Region middle = new Region(0, 10, new Size(6, 130));
    assertThat(SeparableFilter.SINC.resize(image, small).crop(middle).samples())
        .containsExactly(
            Plane.generate(small, (row, col) -> wave(small, 40, col)).crop(middle).samples(),
            within(0.02));
  }

  @Test
  void theSearchFindsPatchesThatRecurElsewhere() {
    Plane pool = Scenes.noise(new Size(30, 34), 1);
    Plane image = pool.crop(new Region(9, 2, new Size(20, 22)));
    PatchField field = new PatchField(image.size(), pool.size());
    for (int pass = 0; pass < 8; pass++) {
      field.improve(Scenes.floats(image), Scenes.floats(pool));
    }
    assertThat(field.rebuild(Scenes.floats(pool)))
        .containsExactly(Scenes.floats(image), within(1e-6f));
  }

  @Test
  void patchesOfTheSmallerCopySharpenABlurredImage() {
    Plane sharp = Scenes.disks(Size.square(96), 3);
    Plane blurred = Blur.apply(sharp, Kernels.gaussian(9, 1.5), Boundary.CIRCULAR);
    Plane pool = SeparableFilter.SINC.resize(blurred, Size.square(72));
    PatchField field = new PatchField(sharp.size(), pool.size());
    for (int pass = 0; pass < 4; pass++) {
      field.improve(Scenes.floats(blurred), Scenes.floats(pool));
    }
    Plane rebuilt = Floats.toPlane(sharp.size(), field.rebuild(Scenes.floats(pool)));
    assertThat(Scores.isnr(sharp, blurred, rebuilt)).isPositive();
  }

  private static double wave(Size size, int cycles, int col) {
    return Math.sin(2 * Math.PI * cycles * (col + 0.5) / size.cols());
  }
}
