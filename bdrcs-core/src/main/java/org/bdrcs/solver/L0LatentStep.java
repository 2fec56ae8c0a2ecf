package org.bdrcs.solver;

import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Floats;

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
  private final float[] variance;
  private final double gain;
  private float black = Float.NEGATIVE_INFINITY;
  private float white = Float.POSITIVE_INFINITY;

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
    black = (float) (gain * least);
    white = (float) (gain * most);
  }

  /** The solver, which holds the scaled image. */
  public FourierSolver solver() {
    return solver;
  }

  /** A new array with 1 / √v for each pixel of the grid. */
  public float[] weights() {
    float[] weights = new float[variance.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 / (float) Math.sqrt(variance[i]);
    }
    return weights;
  }

  /** The thresholded gradients, valid until the next call. Also improves the grid's margin. */
  public Gradients select(Kernel kernel, double mu) {
    solver.setKernel(kernel);
    edges.set(solver.grid().samples());
    double beta = FIRST_COUPLING_PER_MU * mu;
    edges.keepAbove(mu / beta, variance);
    do {
      solver.solveNearEdges(edges, beta);
      edges.set(bounded(solver.image()));
      beta *= COUPLING_GROWTH;
      edges.keepAbove(mu / beta, variance);
    } while (beta * COUPLING_GROWTH < FINAL_COUPLING);
    solver.refillMargin(1);
    return edges;
  }

  /** The cost that {@link #select} reaches on the observed pixels. */
  public double energy(Kernel kernel, double mu) {
    select(kernel, mu);
    PeriodicGrid grid = solver.grid();
    float[] costs = new float[variance.length];
    solver.reblur(costs);
    Floats.addScaled(costs, -1, grid.samples());
    float[] across = edges.across();
    float[] down = edges.down();
    float price = (float) mu;
    for (int i = 0; i < costs.length; i++) {
      costs[i] = costs[i] * costs[i] / variance[i];
    }
    for (int i = 0; i < costs.length; i++) {
      costs[i] += Math.min(price, (Math.abs(across[i]) + Math.abs(down[i])) * Float.MAX_VALUE);
    }
    return Floats.dot(costs, grid.mask());
  }

  private float[] bounded(float[] x) {
    if (Float.isFinite(white)) {
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.min(white, Math.max(black, x[i]));
      }
    }
    return x;
  }
}
