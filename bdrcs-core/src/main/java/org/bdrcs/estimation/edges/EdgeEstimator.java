package org.bdrcs.estimation.edges;

import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.Level;
import org.bdrcs.estimation.PyramidEstimator;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/**
 * The first phase of Xu and Jia (2010): predicts sharp edges, fits the kernel to them, and
 * deconvolves with a pull towards them.
 */
public record EdgeEstimator(double lambda, double gamma, int iterations, boolean prune)
    implements PyramidEstimator {
  private static final double FAINT = 0.07;
  private static final double SMALL_ISLAND = 0.1;

  @Override
  public Estimate solve(Level level) {
    Kernel kernel = level.kernel();
    FourierSolver step = level.solver(kernel, lambda);
    step.startFrom(level.image());
    Size size = step.grid().size();
    Gradients blurred = step.grid().gradients();
    Gradients edges = new Gradients(size);
    EdgeSelection selection =
        new EdgeSelection(blurred, step.grid().mask(), step.fft(), level.kernel().size());
    KernelFit fit = new KernelFit(step, level.kernel().size());
    for (int round = 0; round < iterations; round++) {
      edges.set(Floats.of(ShockFilter.sharpen(Floats.toPlane(size, step.image())).samples()));
      selection.select(edges);
      fit.set(edges);
      Plane taps = fit.closedForm(gamma * level.relativeArea());
      kernel =
          prune
              ? KernelShape.withoutIslands(KernelShape.thresholded(taps, FAINT), SMALL_ISLAND)
              : KernelShape.nonNegative(taps);
      step.setKernel(kernel);
      step.towardsEdges(edges, lambda);
      level.observer().round(kernel, fit.misfit(kernel));
    }
    return new Estimate(kernel, step.result(), fit);
  }
}
