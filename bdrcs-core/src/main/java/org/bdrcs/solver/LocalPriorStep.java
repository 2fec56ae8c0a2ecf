package org.bdrcs.solver;

import org.bdrcs.fft.Floats;
import org.bdrcs.image.Size;

/**
 * The image step of Shan, Jia and Agarwala (2008): half-quadratic splitting with both priors of
 * {@link GradientPrior} and the noise model of {@link DerivativeWeights}. A workspace.
 */
public final class LocalPriorStep {
  /** The paper's weight of the residual itself, to which the other weights are relative. */
  public static final double DATA_WEIGHT = 50;

  private final FourierSolver solver;
  private final float[] smooth;
  private final Gradients edges;
  private final Gradients blurred;

  public LocalPriorStep(FourierSolver solver, Size kernel) {
    this.solver = solver;
    solver.settleMargin(FourierSolver.LIGHT_SMOOTHING);
    float[] weights = DerivativeWeights.of(solver.fft());
    Floats.scale(weights, DATA_WEIGHT);
    solver.setWeights(weights);
    smooth = GradientPrior.smoothMask(solver.grid().samples(), solver.fft(), kernel);
    edges = new Gradients(solver.grid().size());
    blurred = new Gradients(solver.grid().size());
  }

  /** Updates the solver's image for these weights of the priors, while the coupling doubles. */
  public void run(double global, double local, double firstCoupling, double lastCoupling) {
    blurred.set(solver.grid().samples());
    for (double coupling = firstCoupling; coupling <= lastCoupling; coupling *= 2) {
      edges.set(solver.image());
      shrink(edges.across(), blurred.across(), global, local, coupling);
      shrink(edges.down(), blurred.down(), global, local, coupling);
      solver.towardsEdges(edges, coupling);
    }
  }

  private void shrink(float[] field, float[] seen, double global, double local, double coupling) {
    for (int i = 0; i < field.length; i++) {
      double tie = local * smooth[i];
      double share = 1 / (coupling + tie);
      field[i] =
          (float)
              GradientPrior.shrunk((coupling * field[i] + tie * seen[i]) * share, global * share);
    }
  }
}
