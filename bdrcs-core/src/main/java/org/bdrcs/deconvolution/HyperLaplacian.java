package org.bdrcs.deconvolution;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/**
 * Minimises ½ ‖k ∗ x − y‖² + μ Σ (|∂₁x|^α + |∂₂x|^α) for α ≤ 1, by half-quadratic splitting with a
 * look-up table (Krishnan and Fergus 2009).
 */
public final class HyperLaplacian {
  private static final double FIRST_COUPLING = 1;
  private static final double LAST_COUPLING = 1024;
  private static final double GROWTH = 2;
  private static final int STEPS_PER_COUPLING = 3;
  private static final int CELLS = 2048;
  private static final double TABLE_END = 2;
  private static final int FIXED_POINT_STEPS = 12;

  private HyperLaplacian() {}

  /** The minimiser for μ = {@code weight} and α = {@code exponent}. */
  public static Plane deconvolve(
      Plane blurred, Kernel kernel, double weight, double exponent, Boundary boundary) {
    FourierSolver step = new FourierSolver(blurred, kernel, boundary);
    step.settleMargin(10 * weight);
    Gradients edges = new Gradients(step.grid().size());
    double[] table = new double[CELLS + 1];
    for (double coupling = FIRST_COUPLING; coupling <= LAST_COUPLING; coupling *= GROWTH) {
      for (int cell = 0; cell <= CELLS; cell++) {
        table[cell] = shrunk(cell * TABLE_END / CELLS, coupling, exponent);
      }
      for (int i = 0; i < STEPS_PER_COUPLING; i++) {
        edges.set(step.image());
        lookUp(table, edges.across());
        lookUp(table, edges.down());
        step.towardsEdges(edges, weight * coupling);
      }
    }
    return step.result();
  }

  /** The w that minimises w^α + ½ β (w − v)², for v ≥ 0. */
  static double shrunk(double v, double beta, double exponent) {
    double w = v;
    for (int i = 0; i < FIXED_POINT_STEPS && w > 0; i++) {
      w = v - exponent * Math.pow(w, exponent - 1) / beta;
    }
    return w > 0 && Math.pow(w, exponent) + beta / 2 * (w - v) * (w - v) < beta / 2 * v * v ? w : 0;
  }

  private static void lookUp(double[] table, float[] values) {
    for (int i = 0; i < values.length; i++) {
      double position = Math.abs(values[i]) * (CELLS / TABLE_END);
      int cell = Math.min(CELLS - 1, (int) position);
      double size = table[cell] + (position - cell) * (table[cell + 1] - table[cell]);
      values[i] = (float) Math.copySign(size, values[i]);
    }
  }
}
