package org.bdrcs.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.junit.jupiter.api.Test;

class UnnaturalL0EstimatorTest {
  @Test
  void theImageStepKeepsAStepAtFullHeightAndDropsTexture() {
    Size size = new Size(16, 40);
    Plane step = Plane.generate(size, (row, col) -> col < 20 ? 0.2 : 0.8);
    Kernel kernel = Kernels.motion(5, 0);
    Plane blurred = Blur.apply(Blur.withNoise(step, 0.01, 1), kernel, Boundary.CIRCULAR);
    Gradients edges = new Gradients(size);
    UnnaturalL0Estimator.sparsify(
        new FourierSolver(blurred, kernel, Boundary.CIRCULAR), edges, 2e-3);
    for (int row = 0; row < size.rows(); row++) {
      assertThat(edges.across()[row * 40 + 19]).isCloseTo(0.6f, within(0.06f));
    }
    assertThat(Arrays.stream(Floats.toDoubles(edges.across())).filter(g -> g != 0).count())
        .isEqualTo(2 * 16);
  }
}
