package org.bdrcs.solver;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;

/**
 * Lets any deconvolution fit weighted data. The minimiser of Σ w (k ∗ x − y)² + β ‖∇x‖² is also
 * that of the unweighted fit to d = w y + (1 − w) k ∗ x. This finds d by turns, as {@link
 * FourierSolver#settleMargin} does beyond the border.
 */
public final class WeightedData {
  private static final int STEPS = 60;

  /** Over-relaxation, which converges for any factor below 2. */
  private static final float RELAXATION = 1.9f;

  private WeightedData() {}

  /**
   * d, for weights from 0 to 1. It starts from y, which should be smooth where it has no weight.
   */
  public static Plane completed(Plane blurred, Plane weights, Kernel kernel, Boundary boundary) {
    FourierSolver solver = new FourierSolver(blurred, kernel, boundary);
    PeriodicGrid grid = solver.grid();
    float[] data = grid.samples();
    float[] seen = data.clone();
    float[] trust = new float[data.length];
    grid.paste(weights, trust);
    float[] model = new float[data.length];
    for (int step = 1; step <= STEPS; step++) {
      solver.solveFlat(Math.pow(FourierSolver.LIGHT_SMOOTHING, (double) step / STEPS));
      solver.reblur(model);
      for (int i = 0; i < data.length; i++) {
        data[i] += RELAXATION * (model[i] + trust[i] * (seen[i] - model[i]) - data[i]);
      }
      solver.setData(data);
    }
    return grid.crop(data);
  }
}
