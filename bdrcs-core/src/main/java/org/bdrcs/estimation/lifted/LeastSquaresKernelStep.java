package org.bdrcs.estimation.lifted;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.FourierSolver;

/** The plain alternative to {@link LiftedKernelStep}: non-negative least squares, edges held. */
final class LeastSquaresKernelStep implements KernelStep {
  private static final int SOLVER_STEPS = 150;

  private final FourierSolver solver;
  private final KernelFit fit;
  private double residual;

  LeastSquaresKernelStep(FourierSolver solver, Size kernel) {
    this.solver = solver;
    fit = new KernelFit(solver, kernel);
  }

  @Override
  public Plane improve(Kernel kernel, Gradients edges) {
    fit.set(edges, solver.grid().samples());
    Plane taps = fit.nonNegative(0, 0, kernel.toPlane(), SOLVER_STEPS);
    residual = fit.misfit(KernelShape.nonNegative(taps));
    return taps;
  }

  @Override
  public double residual() {
    return residual;
  }
}
