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

  // A faint tap is kept if it exceeds this many standard errors, plus this share of a typical tap.
  private static final double SIGNIFICANCE = 2.5;
  private static final double SPARSITY = 0.05;

  // Both are shares of a typical tap. The penalty on a tap is halved where its neighbourhood
  // reaches FAINT, and the tap is held at zero where its neighbourhood is below SUPPORT.
  private static final double FAINT = 0.03;
  private static final double SUPPORT = 0.005;

  private static final Kernel NEIGHBOURHOOD = Kernels.gaussian(5, 0.7);

  private MarginalFit() {}

  /** The refined kernel, of the same size. Its support can grow by a pixel or two in each step. */
  public static Kernel refine(
      List<MarginalLikelihood> parts, Kernel start, int steps, int threads) {
    Kernel kernel = start;
    for (int step = 0; step < steps; step++) {
      kernel = sparseMinimum(kernel, model(parts, kernel, STEP_SIZE, threads));
    }
    return kernel;
  }

  /** The damped quadratic whose minimum is this multiple of a Newton step away from a kernel. */
  public static Quadratic model(
      List<MarginalLikelihood> parts, Kernel kernel, double stepSize, int threads) {
    MarginalLikelihood.Derivatives sum =
        Parallel.map(parts, threads, part -> part.differentiate(kernel)).stream()
            .reduce(MarginalLikelihood.Derivatives::add)
            .orElseThrow();
    ToeplitzMatrix curvature = new ToeplitzMatrix(parts.get(0).fft(), kernel.size());
    curvature.set(sum.curvature(), true);
    Quadratic model =
        new Quadratic(curvature, DAMPING * curvature.diagonal(), new double[kernel.size().area()]);
    model.multiply(kernel.taps(), model.right());
    Doubles.addScaled(model.right(), -stepSize, sum.slope().samples());
    return model;
  }

  /** A logarithmic prior, linearised at the present taps, keeps noise from growing into a halo. */
  private static Kernel sparseMinimum(Kernel kernel, Quadratic model) {
    double[] taps = kernel.taps();
    double typical = Doubles.dot(taps, taps);
    double scale = model.matrix().diagonal();
    double price = SPARSITY * scale * typical + SIGNIFICANCE * Math.sqrt(scale);
    double[] near = Convolution.mirrored(kernel.toPlane(), NEIGHBOURHOOD).samples();
    double[] pull = model.right();
    for (int i = 0; i < pull.length; i++) {
      pull[i] -=
          near[i] < SUPPORT * typical
              ? Double.POSITIVE_INFINITY
              : price / (1 + near[i] / (FAINT * typical));
    }
    Plane next = model.matrix().minimise(pull, model.ridge(), taps, SOLVER_STEPS);
    return KernelShape.withoutIslands(KernelShape.nonNegative(next), SUPPORT);
  }
}
