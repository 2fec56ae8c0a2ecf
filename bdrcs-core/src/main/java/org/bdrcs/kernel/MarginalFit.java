package org.bdrcs.kernel;

import java.util.List;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.Convolution;

/**
 * Damped Newton steps on a {@link MarginalLikelihood}, over sparse, non-negative taps. The
 * constants were tuned on the tuning parts of Lai and Köhler, on Levin and on simulated shakes.
 */
public final class MarginalFit {

  private static final int SOLVER_STEPS = 40;
  private static final double STEP_SIZE = 1.6;
  private static final double DAMPING = 0.02;

  // A faint tap must be worth this many standard errors, plus this share of a typical tap.
  private static final double SIGNIFICANCE = 2.5;
  private static final double SPARSITY = 0.05;

  // As shares of a typical tap: where that penalty is halved, and where the support ends.
  private static final double FAINT = 0.03;
  private static final double SUPPORT = 0.005;

  private static final Kernel NEIGHBOURHOOD = Kernels.gaussian(5, 0.7);

  private MarginalFit() {}

  /** The refined kernel, of the same size. Its support can grow by a pixel or two in each step. */
  public static Kernel refine(
      List<MarginalLikelihood> parts, Kernel start, int steps, int threads) {
    ToeplitzMatrix curvature = new ToeplitzMatrix(parts.get(0).fft(), start.size());
    Kernel kernel = start;
    for (int step = 0; step < steps; step++) {
      Kernel present = kernel;
      MarginalLikelihood.Derivatives sum =
          Parallel.map(parts, threads, part -> part.differentiate(present)).stream()
              .reduce(MarginalLikelihood.Derivatives::add)
              .orElseThrow();
      curvature.set(sum.curvature(), true);
      kernel = sparseMinimum(kernel, sum.slope().samples(), curvature);
    }
    return kernel;
  }

  /** A logarithmic prior, linearised at the present taps, keeps noise from growing into a halo. */
  public static Kernel sparseMinimum(Kernel kernel, double[] slope, ToeplitzMatrix curvature) {
    double[] taps = kernel.taps();
    double typical = Doubles.dot(taps, taps);
    double scale = curvature.diagonal();
    double price = SPARSITY * scale * typical + SIGNIFICANCE * Math.sqrt(scale);
    double[] near = Convolution.mirrored(kernel.toPlane(), NEIGHBOURHOOD).samples();
    double[] pull = new double[taps.length];
    curvature.multiply(taps, pull);
    for (int i = 0; i < pull.length; i++) {
      double penalty =
          near[i] < SUPPORT * typical
              ? Double.POSITIVE_INFINITY
              : price / (1 + near[i] / (FAINT * typical));
      pull[i] += DAMPING * scale * taps[i] - STEP_SIZE * slope[i] - penalty;
    }
    Plane next = curvature.minimise(pull, DAMPING * scale, taps, SOLVER_STEPS);
    return KernelShape.withoutIslands(KernelShape.nonNegative(next), SUPPORT);
  }
}
