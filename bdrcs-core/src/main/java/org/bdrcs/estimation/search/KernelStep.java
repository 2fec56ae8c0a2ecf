package org.bdrcs.estimation.search;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.PolarCells;
import org.jspecify.annotations.Nullable;

/**
 * Fits a kernel to edges by non-negative least squares. Three things widen its basin of
 * convergence: a ridge; for strong edges, less weight on structures narrower than the kernel, such
 * as text, whose two sides merge (Xu and Jia 2010); and more weight on rare directions, so that a
 * façade's few cross edges count. A workspace for one alternation.
 */
final class KernelStep {
  private static final int SOLVER_STEPS = 15;

  /**
   * The weight of ‖k‖² is the edges' energy over 1 + pixels / this, as more data need less of it.
   */
  private static final double RIDGE_PIXELS = 30_000;

  /** The weight of the taps' sum, as a share of the edges' energy. */
  private static final double SPARSITY = 0.003;

  /** A third of the image's contrast, which keeps flat areas from counting as useful. */
  private static final double GRADIENT_FLOOR = 0.01;

  private static final int DIRECTIONS = 12;

  private final KernelFit fit;
  private final double ridge;
  private final float @Nullable [] usefulness;

  KernelStep(L0LatentStep latentStep, Size kernel, boolean strong) {
    FourierSolver solver = latentStep.solver();
    fit = new KernelFit(solver, kernel);
    fit.weighPixels(latentStep.weights());
    fit.setWeights(directionWeights(solver, strong ? 1 : 0.5));
    ridge = 1 / (1 + solver.grid().imageSize().area() / RIDGE_PIXELS);
    Size window =
        Size.square(Math.min(kernel.longerSide(), (solver.grid().size().shorterSide() - 1) | 1));
    usefulness =
        strong
            ? solver
                .grid()
                .gradients()
                .coherence(solver.fft(), window, GRADIENT_FLOOR * window.area())
            : null;
  }

  /** The new taps, of any sum. */
  Plane improve(Kernel kernel, Gradients edges) {
    if (usefulness != null) {
      edges.scale(usefulness);
    }
    fit.set(edges);
    double energy = fit.edgeEnergy();
    return fit.nonNegative(SPARSITY * energy, ridge * energy, kernel.toPlane(), SOLVER_STEPS);
  }

  /** The misfit of the last edges, relative to the norm of the blurred gradients. */
  double misfit(Kernel kernel) {
    return fit.misfit(kernel);
  }

  /** For each bin, the gradient's mean power in its direction, to the power of −exponent. */
  private static float[] directionWeights(FourierSolver solver, double exponent) {
    int[] directions = PolarCells.of(solver.fft(), 1, DIRECTIONS);
    float[] power = solver.data().power();
    double[] sums = new double[DIRECTIONS];
    double[] counts = new double[DIRECTIONS];
    float[] laplacian = solver.laplacian();
    for (int bin = 0; bin < power.length; bin++) {
      sums[directions[bin]] += power[bin] * laplacian[bin];
      counts[directions[bin]]++;
    }
    double floor = 1e-3 * Doubles.max(sums) + 1e-100;
    Arrays.setAll(sums, i -> Math.pow(counts[i] / (sums[i] + floor), exponent));
    Doubles.scale(sums, 1 / Doubles.max(sums));
    for (int bin = 0; bin < power.length; bin++) {
      power[bin] = (float) sums[directions[bin]];
    }
    return power;
  }
}
