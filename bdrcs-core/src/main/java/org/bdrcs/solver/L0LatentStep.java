package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Gradients;

/**
 * The latent image under a given kernel: minimises Σ (k ∗ x − y)² / v + μ ‖∇x‖₀ by hard
 * thresholding with a falling threshold (Xu, Lu, Xu and Jia 2011). The variance v is smooth, so it
 * is moved from the fit to the threshold. A workspace.
 */
public final class L0LatentStep {
  // Higher couplings only add faint edges, which tell nothing of the kernel.
  private static final double FIRST_COUPLING_PER_MU = 6;
  private static final double COUPLING_GROWTH = 3;
  private static final double FINAL_COUPLING = 2;

  private static final double MARGIN_SMOOTHING = 0.01;
  private static final int MARGIN_STEPS = 4;

  private final FourierSolver solver;
  private final Gradients edges;
  private final double[] variance;
  private final double gain;
  private double black = Double.NEGATIVE_INFINITY;
  private double white = Double.POSITIVE_INFINITY;

  public L0LatentStep(NormalisedImage image, Kernel kernel) {
    gain = image.gain();
    variance = PeriodicGrid.of(image.variance(), kernel.size(), image.boundary()).samples();
    solver = new FourierSolver(image.scaled(), kernel, image.boundary());
    solver.settleMargin(MARGIN_SMOOTHING, MARGIN_STEPS);
    edges = new Gradients(solver.grid().size());
  }

  /**
   * Keeps x between two values on the image's own scale. Print lies at those bounds, so they take
   * out the ringing that would pass for more letters.
   */
  public void bound(double least, double most) {
    black = gain * least;
    white = gain * most;
  }

  /** The solver, which holds the scaled image. */
  public FourierSolver solver() {
    return solver;
  }

  /** A new array with 1 / √v for each pixel of the grid. */
  public double[] weights() {
    return Arrays.stream(variance).map(v -> 1 / Math.sqrt(v)).toArray();
  }

  /** The thresholded gradients, valid until the next call. Also improves the grid's margin. */
  public Gradients select(Kernel kernel, double mu) {
    solver.setKernel(kernel);
    edges.set(solver.grid().samples());
    double beta = FIRST_COUPLING_PER_MU * mu;
    threshold(mu / beta);
    do {
      solver.solveNearEdges(edges, beta);
      edges.set(bounded(solver.image()));
      beta *= COUPLING_GROWTH;
      threshold(mu / beta);
    } while (beta * COUPLING_GROWTH < FINAL_COUPLING);
    solver.refillMargin(1);
    return edges;
  }

  /** The cost that {@link #select} reaches on the observed pixels. */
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
        energy +=
            error * error / variance[i] + (edges.across()[i] != 0 || edges.down()[i] != 0 ? mu : 0);
      }
    }
    return energy;
  }

  private double[] bounded(double[] x) {
    if (Double.isFinite(white)) {
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.min(white, Math.max(black, x[i]));
      }
    }
    return x;
  }

  private void threshold(double leastSquare) {
    double[] across = edges.across();
    double[] down = edges.down();
    for (int i = 0; i < across.length; i++) {
      // A step from 0 to 1 without a branch, so that the loop is vectorised.
      double excess = across[i] * across[i] + down[i] * down[i] - leastSquare * variance[i];
      double keep = Math.min(1, Math.max(0, excess * 1e300));
      across[i] *= keep;
      down[i] *= keep;
    }
  }
}
