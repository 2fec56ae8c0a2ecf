package org.bdrcs.estimation.lifted;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.edges.EdgeSelection;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.PolarCells;

/**
 * Non-negative least squares with the edges held. Three things widen its basin of convergence: a
 * ridge; if selective, less weight on structures narrower than the kernel, such as text, whose two
 * sides merge (Xu and Jia 2010); and equal weight on every direction, so that a façade's few cross
 * edges count.
 */
final class LeastSquaresKernelStep implements KernelStep {
  private static final int SOLVER_STEPS = 15;

  /** The ridge equals the edges' energy on a tiny image, and is half of it on this many pixels. */
  private static final double RIDGE_PIXELS = 30_000;

  /** The weight of the taps' sum, as a share of the edges' energy. */
  private static final double SPARSITY = 0.003;

  /** A third of the image's contrast, which keeps flat areas from counting as useful. */
  private static final double GRADIENT_FLOOR = 0.01;

  private static final int DIRECTIONS = 12;

  private final FourierSolver solver;
  private final KernelFit fit;

  /** A weight for each pixel's edge; empty if all count alike. */
  private final float[] usefulness;

  private final boolean last;
  private double residual;

  /** The last level has no ridge, as no later one would undo the smoothing that it brings. */
  LeastSquaresKernelStep(L0LatentStep latentStep, Size kernel, boolean selective, boolean last) {
    solver = latentStep.solver();
    this.last = last;
    fit = new KernelFit(solver, kernel);
    fit.weighPixels(latentStep.weights());
    fit.setWeights(directionWeights(solver));
    Size grid = solver.grid().size();
    int side = Math.min(kernel.longerSide(), (grid.shorterSide() - 1) | 1);

    usefulness =
        !selective
            ? new float[0]
            : EdgeSelection.usefulness(
                solver.grid().gradients(),
                solver.fft(),
                Size.square(side),
                GRADIENT_FLOOR * side * side);
  }

  @Override
  public Plane improve(Kernel kernel, Gradients edges, boolean lastRound) {
    if (usefulness.length > 0) {
      edges.scale(usefulness);
    }
    fit.set(edges);
    double ridge =
        last ? 0 : fit.edgeEnergy() / (1 + solver.grid().imageSize().area() / RIDGE_PIXELS);
    Plane taps =
        fit.nonNegative(SPARSITY * fit.edgeEnergy(), ridge, kernel.toPlane(), SOLVER_STEPS);
    residual = fit.misfit(KernelShape.nonNegative(taps));
    return taps;
  }

  @Override
  public double residual() {
    return residual;
  }

  /** For each bin, the inverse of the gradient's mean power in its direction. */
  private static float[] directionWeights(FourierSolver solver) {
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
    Arrays.setAll(sums, direction -> counts[direction] / (sums[direction] + floor));
    Doubles.scale(sums, 1 / Doubles.max(sums));
    for (int bin = 0; bin < power.length; bin++) {
      power[bin] = (float) sums[directions[bin]];
    }
    return power;
  }
}
