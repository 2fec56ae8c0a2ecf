package org.bdrcs.estimation;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Floats;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.FrameletSplit;

/**
 * Minimises ½ ‖k ∗ x − y‖² + λ ‖Wx‖₁ + ψ ‖Wk‖₁ + ½ γ ‖k‖² for a tight frame W, by split Bregman
 * iterations on x and k in turn (Cai, Ji, Liu and Shen 2012).
 */
public record FrameletEstimator(double lambda, double sparsity, double gamma, int iterations)
    implements PyramidEstimator {

  private static final double KERNEL_THRESHOLD = 0.005;
  private static final double FAINT = 0.02;
  private static final int OPENING_STEPS = 10;

  /** An exact kernel step fits the noise of an image that has not settled. */
  private static final int SOLVER_STEPS = 2;

  @Override
  public Estimate solve(Level level) {
    Kernel kernel = level.kernel();
    FourierSolver step = level.solver(kernel, FourierSolver.LIGHT_SMOOTHING);
    step.startFrom(level.image());
    FrameletSplit imageSplit = new FrameletSplit(step.grid().size());
    KernelFit fit = new KernelFit(step, level.kernel().size());
    FrameletSplit kernelSplit = new FrameletSplit(level.kernel().size());
    // The fit sees derivatives; dividing by their gain adds a tenth of the residual itself.
    float[] laplacian = step.laplacian();
    fit.setWeights(Floats.generate(laplacian.length, bin -> 1 + 0.1 / (laplacian[bin] + 1e-3)));
    double coupling = sparsity / KERNEL_THRESHOLD;
    double stiffness = coupling + gamma;
    double[] diagonal = new double[level.kernel().size().area()];
    Arrays.fill(diagonal, stiffness);
    for (int round = 0; round < iterations; round++) {
      for (int i = 0; i < (round == 0 ? OPENING_STEPS : 1); i++) {
        imageSplit.updateImage(step, lambda * level.crowding());
      }
      fit.set(step.image());
      double[] target =
          Floats.toDoubles(kernelSplit.advance(Floats.of(kernel.taps()), KERNEL_THRESHOLD));
      Doubles.scale(target, stiffness > 0 ? coupling / stiffness : 0);
      kernel =
          KernelShape.thresholded(
              fit.penalised(diagonal, target, kernel.toPlane(), SOLVER_STEPS), FAINT);
      step.setKernel(kernel);
      level.observer().round(kernel, fit.misfit(kernel));
    }
    return new Estimate(kernel, step.result(), null);
  }
}
