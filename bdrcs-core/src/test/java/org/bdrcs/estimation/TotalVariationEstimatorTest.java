package org.bdrcs.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.solver.DataTerm;
import org.junit.jupiter.api.Test;

class TotalVariationEstimatorTest {
  /**
   * Total variation lowers the contrast of a blurred bar. The free step answers with taps that sum
   * to more than 1, and normalising them afterwards spreads the kernel.
   */
  @Test
  void delayedNormalisationLeavesTheIdentity() {
    Size size = new Size(1, 40);
    Plane bar = Plane.generate(size, (row, col) -> col >= 10 && col < 30 ? 0.5 : -0.5);
    Plane blurred = Blur.apply(bar, Kernels.motion(3, 0), Boundary.CIRCULAR);
    Kernel kernel = Kernel.identity().inBox(new Size(1, 3));
    DataTerm data =
        new DataTerm(Fft.of(size), Scenes.floats(blurred), Scenes.floats(bar.map(value -> 1)));
    for (int step = 0; step < 40; step++) {
      data.setImage(
          Scenes.floats(TotalVariation.deconvolve(blurred, kernel, 0.5, Boundary.CIRCULAR)));
      kernel = TotalVariationEstimator.descend(data, kernel, 0.05);
    }
    assertThat(kernel.taps())
        .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(0.05));
  }
}
