package org.bdrcs.solver;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Gradients;

/**
 * The latent image under a given kernel: minimises ‖k ∗ x − y‖² + μ ‖∇x‖₀ by hard thresholding with
 * a falling threshold (Xu, Lu, Xu and Jia 2011). A workspace.
 */
public final class L0LatentStep {
  private static final double COUPLING_GROWTH = 2.5;
  private static final double FINAL_COUPLING = 10;

  private final FourierSolver solver;
  private final Gradients edges;

  public L0LatentStep(FourierSolver solver) {
    this.solver = solver;
    edges = new Gradients(solver.grid().size());
  }

  /** The thresholded gradients, valid until the next call. Also improves the grid's margin. */
  public Gradients select(Kernel kernel, double mu) {
    solver.setKernel(kernel);
    edges.set(solver.grid().samples());
    double beta = 2 * mu;
    threshold(mu / beta);
    do {
      solver.solveNearEdges(edges, beta);
      edges.set(solver.image());
      beta *= COUPLING_GROWTH;
      threshold(mu / beta);
    } while (beta * COUPLING_GROWTH < FINAL_COUPLING);
    solver.refillMargin(1);
    return edges;
  }

  /** The cost ‖k ∗ x − y‖² + μ ‖∇x‖₀ that {@link #select} reaches. */
  public double energy(Kernel kernel, double mu) {
    select(kernel, mu);
    double[] model = new double[solver.image().length];
    solver.reblur(model);
    double energy = 0;
    for (int i = 0; i < model.length; i++) {
      boolean edge = edges.across()[i] != 0 || edges.down()[i] != 0;
      energy += Math.pow(model[i] - solver.grid().samples()[i], 2) + (edge ? mu : 0);
    }
    return energy;
  }

  private void threshold(double leastSquare) {
    double[] across = edges.across();
    double[] down = edges.down();
    for (int i = 0; i < across.length; i++) {
      // A step from 0 to 1 without a branch, so that the loop is vectorised.
      double excess = across[i] * across[i] + down[i] * down[i] - leastSquare;
      double keep = Math.min(1, Math.max(0, excess * 1e300));
      across[i] *= keep;
      down[i] *= keep;
    }
  }
}
