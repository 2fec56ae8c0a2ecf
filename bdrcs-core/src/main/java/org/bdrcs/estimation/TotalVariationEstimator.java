package org.bdrcs.estimation;

import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.DataTerm;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.TotalVariationSplit;

/**
 * Minimises ½ ‖k ∗ x − y‖² + λ Σ |∇x| by projected alternating minimisation (Perrone and Favaro
 * 2014). The kernel takes a free gradient step, and only then is made non-negative and normalised.
 * That delay is what leads it away from the identity, which has the lower energy.
 */
public record TotalVariationEstimator(double lambda, int iterations) implements PyramidEstimator {
  private static final double HEAVIEST = 0.11;
  private static final double WEIGHT_GROWTH = 2.6;
  private static final double AREA_RELIEF = 0.7;
  private static final double OPENING_SCALE = 0.25;
  private static final double EDGE_CUT = 0.03;
  private static final int OPENING_STEPS = 10;
  private static final double FIRST_STEP_SIZE = 0.03;
  private static final double LAST_STEP_SIZE = 0.005;
  private static final double FAINT = 0.05;
  private static final double FAINT_AT_FULL_SIZE = 0.035;
  private static final double SMALL_ISLAND = 0.02;
  private static final int STEPS_PER_ROUND = 25;

  @Override
  public int coarsestSide() {
    return 5;
  }

  @Override
  public Estimate solve(Level level) {
    Kernel kernel = level.spreadKernel();
    double weight = weight(level);
    FourierSolver step = level.solver(kernel, weight);
    TotalVariationSplit split = new TotalVariationSplit(step.grid().size(), EDGE_CUT, 1);
    DataTerm data = new DataTerm(step.fft(), step.grid().samples(), step.grid().mask());

    for (int done = 1; done <= iterations; done++) {
      for (int i = 0; i < (done == 1 ? OPENING_STEPS : 1); i++) {
        step.towardsEdges(split.advance(step.image()), weight / EDGE_CUT);
      }
      data.setImage(step.image());
      double stepSize =
          FIRST_STEP_SIZE * Math.pow(LAST_STEP_SIZE / FIRST_STEP_SIZE, (double) done / iterations);
      kernel = descend(data, kernel, stepSize);
      step.setKernel(kernel);
      if (done % STEPS_PER_ROUND == 0 || done == iterations) {
        level.observer().round(kernel, data.misfit());
      }
    }
    kernel = KernelShape.thresholded(kernel.toPlane(), level.isLast() ? FAINT_AT_FULL_SIZE : FAINT);
    return Estimate.of(KernelShape.withoutIslands(kernel, SMALL_ISLAND));
  }

  /**
   * Leaving the uniform kernel takes a heavy prior, even if a small kernel makes the pyramid short.
   * After that, a heavy one would pull a long kernel together, and the many edges of a large image
   * do not need it.
   */
  private double weight(Level level) {
    boolean opens = level.index() == 0 && !level.isLast();
    double scale =
        opens
            ? Math.min(OPENING_SCALE, level.scale())
            : level.scale() * Math.pow(level.relativeArea(), AREA_RELIEF);
    return Math.max(
        lambda,
        Math.min(HEAVIEST, lambda / Math.min(level.scale(), Math.pow(scale, WEIGHT_GROWTH))));
  }

  /**
   * A step that changes no tap by more than {@code stepSize} times the largest, then the
   * projection.
   */
  static Kernel descend(DataTerm data, Kernel kernel, double stepSize) {
    Plane taps = kernel.toPlane();
    Plane slope = Plane.zeros(taps.size());
    data.setKernel(taps);
    data.kernelGradient(slope);
    double steepest = Doubles.max(slope.map(Math::abs).samples());
    if (steepest > 1e-9) {
      Doubles.addScaled(
          taps.samples(), -stepSize * Doubles.max(taps.samples()) / steepest, slope.samples());
    }
    return KernelShape.nonNegative(taps);
  }
}
