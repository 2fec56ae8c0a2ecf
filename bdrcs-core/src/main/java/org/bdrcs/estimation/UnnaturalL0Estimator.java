package org.bdrcs.estimation;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/**
 * Minimises ‖k ∗ x − y‖² + λ Σ φ(∂x) + γ ‖k‖² (Xu, Zheng and Jia 2013). The loss φ(g) = min(g² /
 * ε², 1) is nearly convex at ε = 1 and nearly the ℓ0 norm at ε = 1/16, so each image step goes from
 * the one to the other.
 */
public record UnnaturalL0Estimator(double lambda, double gamma, int iterations)
    implements PyramidEstimator {
  private static final int FINEST = 16;
  private static final int MOST_STEPS = 3;

  private static final double FAINT = 0.05;
  private static final double SMALL_ISLAND = 0.02;

  @Override
  public Estimate solve(Level level) {
    Kernel kernel = level.kernel();
    FourierSolver step = level.solver(kernel, lambda);
    Gradients edges = new Gradients(step.grid().size());
    KernelFit fit = new KernelFit(step, level.kernel().size());
    double weight = lambda * level.crowding();
    for (int round = 0; round < iterations; round++) {
      sparsify(step, edges, weight);
      fit.set(edges);
      Plane taps = fit.closedForm(gamma * level.relativeArea());
      kernel = KernelShape.withoutIslands(KernelShape.thresholded(taps, FAINT), SMALL_ISLAND);
      step.setKernel(kernel);
      level.observer().round(kernel, fit.misfit(kernel));
    }
    return Estimate.of(kernel);
  }

  /** The image step. Leaves the last sparse field in {@code edges}. */
  static void sparsify(FourierSolver step, Gradients edges, double lambda) {
    for (int inverse = 1; inverse <= FINEST; inverse *= 2) {
      for (int i = 0; i < Math.min(inverse, MOST_STEPS); i++) {
        edges.set(step.image());
        edges.keepAbove(1.0 / (inverse * inverse));
        step.towardsEdges(edges, lambda * inverse * inverse);
      }
    }
  }
}
