package org.bdrcs.refinement;

import java.util.List;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.ToeplitzMatrix;
import org.bdrcs.method.Observation;
import org.bdrcs.solver.Convolution;

/**
 * Damped Newton steps on a {@link MarginalLikelihood}, over sparse, non-negative taps. The
 * constants were tuned on the tuning parts of Lai and Köhler, on Levin and on simulated shakes.
 */
final class MarginalRefinement {
  private static final int STEPS = 6;
  private static final int SOLVER_STEPS = 40;
  private static final double PACE = 1.3;
  private static final double DAMPING = 0.02;

  // A faint tap must be worth this many standard errors, plus this share of a typical tap.
  private static final double SIGNIFICANCE = 2.5;
  private static final double SPARSITY = 0.05;

  // As shares of a typical tap: where that penalty is halved, and where the support ends.
  private static final double FAINT = 0.03;
  private static final double SUPPORT = 0.005;

  private static final Kernel NEIGHBOURHOOD = Kernels.gaussian(5, 0.7);
  private static final double LEAST_TAP = 0.003;
  private static final double LEAST_ISLAND = 0.005;

  /** The two halves of an image above this size are fitted apart, so that they can share cores. */
  private static final int HALVED_PIXELS = 400_000;

  private static final int KERNELS_PER_HALF = 3;

  private MarginalRefinement() {}

  /** The refined kernel, of the same size. Its support can grow by a pixel or two in each step. */
  static Kernel refine(BlurEstimate estimate, Kernel start) {
    Observation observation = estimate.observation();
    int threads = observation.threads();
    List<MarginalLikelihood> parts =
        Parallel.map(
            parts(observation, start.size()),
            threads,
            region -> likelihood(estimate, region, start));
    ToeplitzMatrix curvature = new ToeplitzMatrix(parts.get(0).fft(), start.size());
    Kernel kernel = start;
    for (int step = 0; step < STEPS; step++) {
      Kernel present = kernel;
      List<MarginalLikelihood.Derivatives> terms =
          Parallel.map(parts, threads, part -> part.differentiate(present));
      MarginalLikelihood.Derivatives sum = terms.get(0);
      for (MarginalLikelihood.Derivatives term : terms.subList(1, terms.size())) {
        Doubles.addScaled(sum.slope().samples(), 1, term.slope().samples());
        sum.curvature().addScaled(1, term.curvature());
      }
      curvature.set(sum.curvature(), true);
      kernel = sparseMinimum(kernel, sum.slope().samples(), curvature);
    }
    return kernel;
  }

  /** The likelihood of a region in linear light. */
  static MarginalLikelihood likelihood(BlurEstimate estimate, Region region, Kernel start) {
    Observation observation = estimate.observation();
    Plane stored = observation.blurred().crop(region);
    return new MarginalLikelihood(
        estimate.tone().toLight(stored),
        observation.boundary(),
        observation.analysis().noise() * estimate.tone().slope(stored.mean()),
        start);
  }

  private static List<Region> parts(Observation observation, Size kernel) {
    Size image = observation.blurred().size();
    if (observation.boundary() == Boundary.CIRCULAR
        || image.area() < HALVED_PIXELS
        || image.longerSide() / 2 < KERNELS_PER_HALF * kernel.longerSide()) {
      return List.of(Region.whole(image));
    }
    Size half =
        image.rows() > image.cols()
            ? new Size(image.rows() / 2, image.cols())
            : new Size(image.rows(), image.cols() / 2);
    return List.of(
        Region.whole(half),
        new Region(image.rows() - half.rows(), image.cols() - half.cols(), half));
  }

  /** A logarithmic prior, linearised at the present taps, keeps noise from growing into a halo. */
  static Kernel sparseMinimum(Kernel kernel, double[] slope, ToeplitzMatrix curvature) {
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
      pull[i] += DAMPING * scale * taps[i] - PACE * slope[i] - penalty;
    }
    Plane next = curvature.minimise(pull, DAMPING * scale, taps, SOLVER_STEPS);
    return KernelShape.withoutIslands(KernelShape.thresholded(next, LEAST_TAP), LEAST_ISLAND);
  }
}
