package org.bdrcs.estimation.recurrence;

import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.CoarseToFine;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.Level;
import org.bdrcs.estimation.Pyramid;
import org.bdrcs.estimation.PyramidEstimator;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.SeparableFilter;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.solver.FourierSolver;

/**
 * Seeks the kernel whose removal makes the patches of the image recur in a smaller copy of it,
 * where every blur is shorter (Michaeli and Irani 2014). A round shrinks x to a pool of patches,
 * alternates between z, which is x rebuilt from that pool, and the x that minimises ‖k ∗ x − y‖² +
 * λ ‖x − z‖², and then fits the kernel to x. Only the image passes from one level to the next.
 *
 * @param coarseRounds a level has {@code iterations} / scale^this rounds
 * @param gamma the weight of ‖k‖² for each 256² pixels, at the last level
 * @param shrinkage how much larger the image is than the copy that supplies its patches
 */
public record RecurrenceEstimator(
    double lambda,
    double sparsity,
    double gamma,
    int iterations,
    int rebuilds,
    double coarseRounds,
    double shrinkage)
    implements PyramidEstimator {
  private static final double LEVEL_RATIO = 4.0 / 3;

  private static final int COARSEST_SIDE = 4;

  private static final int SOLVER_STEPS = 150;
  private static final int REFITS = 4;
  private static final double REFILL_RELAXATION = 1.5;

  @Override
  public CoarseToFine levels(Observation observation) {
    return new CoarseToFine(Pyramid.of(observation, observation.box(), LEVEL_RATIO, COARSEST_SIDE))
        .resizedBy(SeparableFilter.SINC::resize);
  }

  @Override
  public Estimate solve(Level level) {
    Kernel kernel = level.kernel();
    FourierSolver step = level.solver(kernel, FourierSolver.LIGHT_SMOOTHING);
    Size size = step.grid().size();
    Size poolSize = size.scaled(1 / shrinkage);
    if (poolSize.shorterSide() < PatchField.SIDE) {
      return Estimate.of(kernel);
    }
    // One solve gives x a margin that suits the carried image.
    step.startFrom(level.image());
    step.towardsImage(step.image(), lambda);
    step.startFrom(level.image());
    PatchField field = new PatchField(size, poolSize);
    KernelFit fit = new KernelFit(step, kernel.size());
    // On coarse levels the weight of ‖k‖² stays large for their area, as that term is what makes
    // the kernel grow from the identity.
    double ridge = gamma * level.relativeArea() * Math.sqrt(level.scale());
    if (level.index() > 0) {
      kernel = refit(fit, step, kernel, ridge);
    }
    for (int round = 0; round < iterations / Math.pow(level.scale(), coarseRounds); round++) {
      float[] pool =
          Floats.of(
              SeparableFilter.SINC.resize(Floats.toPlane(size, step.image()), poolSize).samples());
      for (int i = 0; i < rebuilds; i++) {
        field.improve(step.image(), pool);
        step.towardsImage(field.rebuild(pool), lambda);
      }
      kernel = refit(fit, step, kernel, ridge);
      level.observer().round(kernel, fit.misfit(kernel));
    }
    return new Estimate(kernel, step.result(), null);
  }

  /** Refilling y's margin from each result leads to the fit on the observed pixels alone. */
  private Kernel refit(KernelFit fit, FourierSolver step, Kernel start, double ridge) {

    Kernel kernel = start;
    step.setTarget(step.image());
    for (int i = 0; i < REFITS; i++) {
      fit.setIntensities(step.image());
      kernel =
          KernelShape.nonNegative(fit.nonNegative(sparsity, ridge, kernel.toPlane(), SOLVER_STEPS));
      step.setKernel(kernel);
      step.refillMargin(i < REFITS - 1 ? REFILL_RELAXATION : 1);
    }
    return kernel;
  }
}
