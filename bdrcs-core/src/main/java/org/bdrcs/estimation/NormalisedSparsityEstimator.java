package org.bdrcs.estimation;

import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.DataTerm;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.PeriodicGrid;

/**
 * Minimises ½ λ ‖k ∗ x − ∇y‖² + ‖x‖₁ / ‖x‖₂ + ψ ‖k‖₁ over gradient fields x (Krishnan, Tay and
 * Fergus 2011). With ‖x‖₂ held, the step in x is an ℓ1 problem, solved by iterative shrinkage; the
 * step in k is one pass of reweighted least squares. {@link OriginalSparsityEstimator} has the
 * authors' own steps.
 */
public record NormalisedSparsityEstimator(double lambda, double sparsity, int iterations)
    implements PyramidEstimator {
  /** The norm to which each derivative of y is scaled, so that λ suits any contrast. */
  static final double NORM = 6;

  /** The side of the largest image for which λ is used as given. */
  private static final double TUNED_SIDE = 256;

  private static final int OPENING_STEPS = 5;
  private static final int NORM_UPDATES = 2;
  private static final int SHRINKAGES = 2;
  private static final int SOLVER_STEPS = 10;
  private static final double SMALLEST_TAP = 1e-4;
  private static final double FAINT = 0.03;
  private static final double FAINT_AT_THE_END = 0.05;

  @Override
  public Estimate solve(Level level) {
    FourierSolver solver = new FourierSolver(level.blurred(), level.kernel(), level.boundary());
    PeriodicGrid grid = solver.grid();
    Fft fft = solver.fft();
    Gradients sharp = grid.gradients();
    Gradients blurred = new Gradients(grid.size());
    Gradients maskSteps = Gradients.of(grid.size(), grid.mask());
    DataTerm across = channel(fft, sharp.across(), grid.mask(), maskSteps.across());
    DataTerm down = channel(fft, sharp.down(), grid.mask(), maskSteps.down());
    KernelFit fit = new KernelFit(solver, level.kernel().size());
    Kernel kernel = level.spreadKernel();
    // ‖x‖₁ / ‖x‖₂ grows with the side of the image, and the data term does not.
    double side = Math.sqrt(level.blurred().size().area());
    double weight = lambda * Math.max(level.scale(), side / TUNED_SIDE);
    for (int round = 0; round < iterations; round++) {
      across.setKernel(kernel.toPlane());
      down.setKernel(kernel.toPlane());
      for (int i = 0; i < (round == 0 ? OPENING_STEPS : 1); i++) {
        sparsify(across, sharp.across(), weight);
        sparsify(down, sharp.down(), weight);
      }
      across.completed(blurred.across());
      down.completed(blurred.down());
      fit.set(sharp, blurred);
      kernel = reweighted(fit, kernel);
      level.observer().round(kernel, fit.misfit(kernel));
    }
    return Estimate.of(
        level.isLast() ? KernelShape.thresholded(kernel.toPlane(), FAINT_AT_THE_END) : kernel);
  }

  /** Lowers ½ λ ‖k ∗ x − y‖² + ‖x‖₁ / ‖x‖₂ in place. {@code data} holds x before and after. */
  static void sparsify(DataTerm data, float[] x, double lambda) {
    float[] slope = new float[x.length];
    for (int update = 0; update < NORM_UPDATES; update++) {
      // A kernel of unit sum has a norm of 1, so 1 is the longest step that cannot overshoot.
      double threshold = 1 / (lambda * Floats.norm(x));
      for (int step = 0; step < SHRINKAGES; step++) {
        data.shrink(x, slope, 1, threshold);
      }
    }
  }

  private Kernel reweighted(KernelFit fit, Kernel kernel) {
    double[] weights =
        kernel.toPlane().map(tap -> sparsity / Math.max(SMALLEST_TAP, tap)).samples();
    return KernelShape.thresholded(
        fit.penalised(weights, new double[weights.length], kernel.toPlane(), SOLVER_STEPS), FAINT);
  }

  /** Masks and scales one derivative in place. A difference counts if both its pixels were seen. */
  static DataTerm channel(Fft fft, float[] derivative, float[] mask, float[] maskSteps) {
    for (int i = 0; i < mask.length; i++) {
      mask[i] *= 1 + maskSteps[i];
      derivative[i] *= mask[i];
    }
    double norm = Floats.norm(derivative);
    Floats.scale(derivative, norm > 1e-9 ? NORM / norm : 0);
    DataTerm data = new DataTerm(fft, derivative.clone(), mask);
    data.setImage(derivative);
    return data;
  }
}
