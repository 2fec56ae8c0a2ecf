package org.bdrcs.estimation.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class EdgeSelectionTest {
  @Test
  void theShockFilterSteepensARampWithoutOvershoot() {
    Plane soft =
        Plane.generate(
            new Size(8, 40), (row, col) -> Math.tanh(3 * Math.sin(col * Math.PI / 20 + 0.1)));
    Plane sharp = ShockFilter.sharpen(soft);
    assertThat((double) Floats.max(Scenes.gradients(sharp).across()))
        .isGreaterThan(1.3 * Floats.max(Scenes.gradients(soft).across()));
    assertThat(Doubles.max(sharp.samples())).isLessThanOrEqualTo(Doubles.max(soft.samples()));
  }

  @Test
  void aStepIsUsefulAndABarNarrowerThanTheKernelIsNot() {
    Size size = new Size(9, 60);
    Plane image = Plane.generate(size, (row, col) -> col == 10 || col == 11 || col > 30 ? 1 : 0);
    float[] r = Scenes.gradients(image).coherence(Fft.of(size), Size.square(7), 0.5);
    assertThat(r[10]).isCloseTo(0, within(1e-5f));
    assertThat(r[30]).isCloseTo(7 / 7.5f, within(1e-5f));
  }
}
