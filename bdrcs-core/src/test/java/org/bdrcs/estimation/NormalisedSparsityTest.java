package org.bdrcs.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.solver.DataTerm;
import org.junit.jupiter.api.Test;

class NormalisedSparsityTest {
  @Test
  void theImageStepLowersTheRatioOfNormsByGatheringBlurredEdges() {
    Size size = new Size(4, 40);
    Plane spikes = Plane.generate(size, (row, col) -> col == 10 ? 2 : col == 27 ? -1 : 0);
    Kernel kernel = Kernels.motion(5, 0);
    float[] blurred = Scenes.floats(Blur.apply(spikes, kernel, Boundary.CIRCULAR));
    float[] x = blurred.clone();
    DataTerm data = new DataTerm(Fft.of(size), blurred, Scenes.floats(spikes.map(value -> 1)));
    data.setKernel(kernel.toPlane());
    data.setImage(x);
    for (int i = 0; i < 100; i++) {
      NormalisedSparsityEstimator.sparsify(data, x, 30);
    }
    assertThat(ratio(blurred)).isGreaterThan(2 * ratio(Scenes.floats(spikes)));
    assertThat(ratio(x)).isCloseTo(ratio(Scenes.floats(spikes)), within(0.05));
    assertThat(x).containsExactly(Scenes.floats(spikes), within(0.1f));
  }

  private static double ratio(float[] x) {
    return Arrays.stream(Floats.toDoubles(x)).map(Math::abs).sum() / Floats.norm(x);
  }
}
