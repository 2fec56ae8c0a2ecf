package org.bdrcs.deconvolution;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.PeriodicGrid;
import org.bdrcs.solver.TotalVariationSplit;

/**
 * Minimises ‖M (k ∗ x − y)‖₁ + μ Σ |∇x|, which tolerates outliers, by splitting off both the
 * residual and the gradient. The mask M leaves the pixels beyond an open border unknown.
 */
final class RobustTotalVariation {
  private static final int STEPS = 80;
  private static final double EDGE_CUT = 0.05;
  private static final float RESIDUAL_CUT = 0.02f;

  private RobustTotalVariation() {}

  static Plane deconvolve(Plane blurred, Kernel kernel, double weight, Boundary boundary) {
    FourierSolver solver = new FourierSolver(blurred, kernel, boundary);
    PeriodicGrid grid = solver.grid();
    TotalVariationSplit split = new TotalVariationSplit(grid.size(), EDGE_CUT, 1);
    float[] observed = grid.samples();
    float[] mask = grid.mask();
    float[] image = solver.image();
    float[] target = observed.clone();
    float[] dual = new float[image.length];

    for (int step = 0; step < STEPS; step++) {
      solver.setData(target);
      solver.solveNearEdges(split.advance(image), weight * RESIDUAL_CUT / EDGE_CUT);
      solver.reblur(target);
      for (int i = 0; i < target.length; i++) {
        float model = target[i] + dual[i];
        dual[i] = mask[i] * Math.max(-RESIDUAL_CUT, Math.min(RESIDUAL_CUT, model - observed[i]));
        target[i] = model - 2 * dual[i];
      }
    }
    return grid.crop(image);
  }
}
