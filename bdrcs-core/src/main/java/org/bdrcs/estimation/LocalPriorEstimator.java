package org.bdrcs.estimation;

import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Floats;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.LocalPriorStep;

/**
 * Alternates a {@link LocalPriorStep} with an ℓ1-penalised kernel fit (Shan, Jia and Agarwala
 * 2008). Both priors start heavy, so that only strong edges shape the kernel, and grow lighter each
 * round.
 */
public record LocalPriorEstimator(double lambda, double locality, double sparsity, int iterations)
    implements PyramidEstimator {

  private static final double GLOBAL_DECAY = 1.2;
  private static final double LOCAL_DECAY = 1.5;
  private static final double FIRST_COUPLING = 1;
  private static final double LAST_COUPLING = 2048;

  private static final double FAINT = 0.05;
  private static final int SOLVER_STEPS = 150;

  @Override
  public Estimate solve(Level level) {
    Kernel kernel = level.kernel();
    FourierSolver step = new FourierSolver(level.blurred(), kernel, level.boundary());
    LocalPriorStep imageStep = new LocalPriorStep(step, kernel.size());
    KernelFit fit = new KernelFit(step, level.kernel().size());
    double global = lambda * level.crowding();
    double local = locality;
    // The fit sees first derivatives, so these weights give it the first and second orders.
    float[] laplacian = step.laplacian();
    fit.setWeights(
        Floats.generate(
            laplacian.length, bin -> LocalPriorStep.DATA_WEIGHT * (0.5 + laplacian[bin] / 4)));
    for (int round = 0; round < iterations; round++) {
      imageStep.run(global, local, FIRST_COUPLING, LAST_COUPLING);
      fit.set(step.image());
      kernel =
          KernelShape.thresholded(
              fit.nonNegative(sparsity / 2, 0, kernel.toPlane(), SOLVER_STEPS), FAINT);
      step.setKernel(kernel);
      level.observer().round(kernel, fit.misfit(kernel));
      global /= GLOBAL_DECAY;
      local /= LOCAL_DECAY;
    }
    return Estimate.of(kernel);
  }
}
