package org.bdrcs.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.solver.DataTerm;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.PeriodicGrid;

/**
 * The objective of {@link NormalisedSparsityEstimator}, by the steps of its authors' program. λ is
 * the same at every level, x is carried between them, and nothing is pruned before the end. The
 * kernel starts as two taps, and each round moves it by one step of conjugate gradients.
 */
public record OriginalSparsityEstimator(double lambda, double sparsity, int iterations)
    implements KernelEstimator {
  private static final int COARSEST_SIDE = 3;
  private static final double FIRST_THRESHOLD = 1e-3;
  private static final double LEAST_THRESHOLD = 1e-4;
  private static final int NORM_UPDATES = 2;
  private static final int SHRINKAGES = 2;

  /** An image step that raises the cost by this factor is taken again at half its length. */
  private static final double BLOW_UP = 3;

  private static final double SMALLEST_TAP = 1e-4;
  private static final double FAINT = 0.05;

  @Override
  public BlurEstimate estimate(Observation observation, Observer observer) {
    Pyramid pyramid = Pyramid.of(observation, observation.box(), Math.sqrt(2), COARSEST_SIDE);
    List<Plane> carried = new ArrayList<>();
    return new BlurEstimate(
        observation, new CoarseToFine(pyramid).solve(observer, level -> solve(level, carried)));
  }

  /**
   * {@code carried} holds the two derivatives of x: of the coarser level before, and of this after.
   */
  private Estimate solve(Level level, List<Plane> carried) {
    Kernel kernel = level.twoTapKernel();
    FourierSolver solver = new FourierSolver(level.blurred(), kernel, level.boundary());
    PeriodicGrid grid = solver.grid();
    Gradients sharp = grid.gradients();
    Gradients blurred = new Gradients(grid.size());
    Gradients maskSteps = Gradients.of(grid.size(), grid.mask());
    List<float[]> x = List.of(sharp.across(), sharp.down());
    List<DataTerm> data =
        List.of(
            NormalisedSparsityEstimator.channel(
                solver.fft(), x.get(0), grid.mask(), maskSteps.across()),
            NormalisedSparsityEstimator.channel(
                solver.fft(), x.get(1), grid.mask(), maskSteps.down()));
    for (int i = 0; i < carried.size(); i++) {
      enlarge(carried.get(i), grid, x.get(i));
    }
    KernelFit fit = new KernelFit(solver, kernel.size());
    double[] thresholds = {FIRST_THRESHOLD, FIRST_THRESHOLD};
    for (int round = 0; round < iterations; round++) {
      for (int i = 0; i < x.size(); i++) {
        data.get(i).setKernel(kernel.toPlane());
        thresholds[i] = sparsify(data.get(i), x.get(i), thresholds[i]);
      }
      data.get(0).completed(blurred.across());
      data.get(1).completed(blurred.down());
      fit.set(sharp, blurred);
      double[] weights =
          kernel.toPlane().map(tap -> sparsity / Math.max(SMALLEST_TAP, tap)).samples();
      kernel =
          KernelShape.nonNegative(
              fit.penalised(weights, new double[weights.length], kernel.toPlane(), 1));
      level.observer().round(kernel, fit.misfit(kernel));
    }
    // The pyramid recentres the kernel, so x moves the other way.
    Centring.Offset centroid = Centring.centroid(kernel);
    carried.clear();
    for (float[] derivative : x) {
      carried.add(
          grid.crop(derivative)
              .mirrorPadded(
                  (int) Math.rint(centroid.down()),
                  (int) Math.rint(centroid.right()),
                  grid.imageSize()));
    }
    return Estimate.of(KernelShape.thresholded(kernel.toPlane(), level.isLast() ? FAINT : 0));
  }

  private static void enlarge(Plane coarse, PeriodicGrid grid, float[] x) {
    grid.paste(Resampler.BILINEAR.resize(coarse, grid.imageSize()), x);
    Floats.scale(x, NormalisedSparsityEstimator.NORM / (Floats.norm(x) + 1e-9));
  }

  /** Shrinks x in place by steps of δ λ ‖x‖ with the threshold δ, and returns the δ that held. */
  private double sparsify(DataTerm data, float[] x, double threshold) {
    float[] start = x.clone();
    float[] slope = new float[x.length];
    data.setImage(x);
    double before = cost(data, x);
    double delta = threshold;
    for (; delta > LEAST_THRESHOLD; delta /= 2) {
      for (int update = 0; update < NORM_UPDATES; update++) {
        double stepSize = delta * lambda * Floats.norm(x);
        for (int step = 0; step < SHRINKAGES; step++) {
          data.shrink(x, slope, stepSize, delta);
        }
      }
      if (cost(data, x) <= BLOW_UP * before) {
        break;
      }
      System.arraycopy(start, 0, x, 0, x.length);
      data.setImage(x);
    }
    return delta;
  }

  private double cost(DataTerm data, float[] x) {
    double residual = NormalisedSparsityEstimator.NORM * data.misfit();
    return lambda / 2 * residual * residual
        + IntStream.range(0, x.length).mapToDouble(i -> Math.abs(x[i])).sum()
            / (Floats.norm(x) + 1e-9);
  }
}
