package org.bdrcs.estimation.recurrence;

import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.Level;
import org.bdrcs.estimation.PyramidEstimator;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.DerivativeWeights;
import org.bdrcs.solver.FourierSolver;

/**
 * Seeks the kernel whose removal makes the patches of the image recur in a smaller copy of it,
 * where every blur is shorter (Michaeli and Irani 2014). A round shrinks the estimate, rebuilds it
 * from the patches of that copy, deconvolves towards the rebuilt image, and fits the kernel.
 */
public record RecurrenceEstimator(double lambda, double sparsity, double gamma, int iterations)
    implements PyramidEstimator {
  /** How much larger the image is than the copy that supplies its patches. */
  private static final double SHRINKAGE = 4.0 / 3;

  private static final int SOLVER_STEPS = 150;
  private static final int OPENING_PASSES = 3;
  private static final double FAINT = 0.04;

  @Override
  public double levelRatio() {
    return SHRINKAGE;
  }

  @Override
  public int coarsestSide() {
    return 4;
  }

  @Override
  public Estimate solve(Level level) {
    Kernel kernel = level.kernel();
    FourierSolver step = level.solver(kernel, FourierSolver.LIGHT_SMOOTHING);
    Size size = step.grid().size();
    Size poolSize = new Size(shrunk(size.rows()), shrunk(size.cols()));
    if (poolSize.shorterSide() < PatchField.SIDE) {
      return Estimate.of(kernel);
    }

    step.startFrom(level.image());
    step.setWeights(DerivativeWeights.of(step.fft()));
    SincShrink shrink = new SincShrink(step.fft(), poolSize);
    PatchField field = new PatchField(size, poolSize);
    KernelFit fit = new KernelFit(step, level.kernel().size());
    for (int round = 0; round < iterations; round++) {
      double[] pool = shrink.apply(step.image()).samples();
      for (int pass = 0; pass < (round == 0 ? OPENING_PASSES : 1); pass++) {
        field.improve(step.image(), pool);
      }
      double[] rebuilt = field.rebuild(step.image(), pool);
      step.towardsImage(rebuilt, lambda);
      fit.set(rebuilt, step.grid().samples());
      kernel =
          KernelShape.thresholded(
              fit.nonNegative(sparsity, gamma, kernel.toPlane(), SOLVER_STEPS), FAINT);
      step.setKernel(kernel);
      level.observer().round(kernel, fit.misfit(kernel));
    }
    return new Estimate(kernel, step.result(), null);
  }

  private static int shrunk(int length) {
    return (int) Math.round(length / SHRINKAGE);
  }
}
