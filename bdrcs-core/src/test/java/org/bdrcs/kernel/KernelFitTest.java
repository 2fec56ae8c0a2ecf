package org.bdrcs.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelFitTest {
  private static final Size BOX = new Size(5, 7);
  private static final Kernel TRUTH = Kernel.of(Scenes.noise(BOX, 2).map(tap -> Math.max(0, tap)));

  /** The smaller image cannot hold all the lags of the box. */
  @ParameterizedTest
  @ValueSource(ints = {8, 30})
  void everySolverRecoversTheKernelFromExactData(int rows) {
    Plane sharp = Scenes.noise(new Size(rows, 33), 1);
    Plane blurred = Scenes.convolved(sharp, TRUTH.toPlane());
    KernelFit fit = fit(sharp, blurred);
    double[] zeros = new double[BOX.area()];
    assertThat(fit.penalised(zeros, zeros, Plane.zeros(BOX), 60).samples())
        .containsExactly(TRUTH.taps(), within(1e-5));
    assertThat(fit.nonNegative(0, 0, Plane.zeros(BOX), 500).samples())
        .containsExactly(TRUTH.taps(), within(1e-4));
    // Gradients say nothing of the mean, so the division spreads its absence over the grid.
    assertThat(fit.closedForm(1e-5).map(tap -> tap + 1.0 / sharp.size().area()).samples())
        .containsExactly(TRUTH.taps(), within(1e-5));
  }

  @Test
  void theMisfitIsThatOfADirectConvolution() {
    Plane sharp = Scenes.noise(new Size(20, 33), 1);
    Plane blurred = Scenes.noise(sharp.size(), 3);
    Plane error = Scenes.convolved(sharp, TRUTH.toPlane());
    Doubles.addScaled(error.samples(), -1, blurred.samples());
    assertThat(fit(sharp, blurred).misfit(TRUTH))
        .isCloseTo(gradientNorm(error) / gradientNorm(blurred), within(1e-5));
  }

  private static KernelFit fit(Plane sharp, Plane blurred) {
    KernelFit fit = new KernelFit(new FourierSolver(blurred, TRUTH, Boundary.CIRCULAR), BOX);
    fit.set(Scenes.gradients(sharp), Scenes.gradients(blurred));
    return fit;
  }

  private static double gradientNorm(Plane plane) {
    Gradients gradients = Scenes.gradients(plane);
    return Math.hypot(Floats.norm(gradients.across()), Floats.norm(gradients.down()));
  }
}
