package org.bdrcs.solver;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Plane;

/**
 * The latent image under a given kernel: minimises ‖k ∗ x − y‖² + μ ‖∇x‖₀ by hard thresholding with
 * a falling threshold (Xu, Lu, Xu and Jia 2011). A workspace.
 */
public final class L0LatentStep {
  /** The root mean square of the gradient at which a weight μ holds. */
  private static final double CONTRAST = 0.03;

  // Higher couplings only add faint edges, which tell nothing of the kernel.
  private static final double FIRST_COUPLING_PER_MU = 6;
  private static final double COUPLING_GROWTH = 3;
  private static final double FINAL_COUPLING = 2;

  private static final double MARGIN_SMOOTHING = 0.01;
  private static final int MARGIN_STEPS = 4;

  private final FourierSolver solver;
  private final Gradients edges;
  private final double gain;

  /** A step on the image scaled to a fixed contrast, so that one μ suits any image and blur. */
  public L0LatentStep(Plane blurred, Kernel kernel, Boundary boundary) {
    gain = CONTRAST / Math.max(1e-100, Gradients.rootMeanSquare(blurred));
    solver = new FourierSolver(blurred.map(value -> value * gain), kernel, boundary);
    solver.settleMargin(MARGIN_SMOOTHING, MARGIN_STEPS);
    edges = new Gradients(solver.grid().size());
  }

  /** The solver, which holds the scaled image. */
  public FourierSolver solver() {
    return solver;
  }

  /** The factor by which the image was scaled. */
  public double gain() {
    return gain;
  }

  /** The thresholded gradients, valid until the next call. Also improves the grid's margin. */
  public Gradients select(Kernel kernel, double mu) {
    solver.setKernel(kernel);
    edges.set(solver.grid().samples());
    double beta = FIRST_COUPLING_PER_MU * mu;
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

  /** The cost ‖k ∗ x − y‖² + μ ‖∇x‖₀ that {@link #select} reaches on the observed pixels. */
  public double energy(Kernel kernel, double mu) {
    select(kernel, mu);
    double[] model = new double[solver.image().length];
    solver.reblur(model);
    double energy = 0;
    PeriodicGrid grid = solver.grid();
    for (int row = 0; row < grid.imageSize().rows(); row++) {
      int start = row * grid.size().cols();
      for (int i = start; i < start + grid.imageSize().cols(); i++) {
        double error = model[i] - grid.samples()[i];
        energy += error * error + (edges.across()[i] != 0 || edges.down()[i] != 0 ? mu : 0);
      }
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
