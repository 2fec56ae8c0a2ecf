package org.bdrcs.estimation.lifted;

import java.util.Arrays;
import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.lifted.Factors;
import org.bdrcs.lifted.KernelSupport;
import org.bdrcs.lifted.Lagrangian;
import org.bdrcs.lifted.LeadingPair;
import org.bdrcs.lifted.LiftedOperator;
import org.bdrcs.lifted.Sparsity;
import org.bdrcs.lifted.SparsityPenalty;
import org.bdrcs.optimize.Lbfgs;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.PeriodicGrid;

/**
 * Chooses the kernel's support: one warm-started pass of the paper's Algorithm 1 with row sparsity
 * and a finite σ, then the SVD read-out. A workspace for one level of the pyramid.
 */
final class LiftedKernelStep implements KernelStep {
  private static final int MEMORY = 3;

  /** Algorithm 1's ε, as a share of the largest row; it lets a pruned tap come back. */
  private static final double WEIGHT_FLOOR = 0.02;

  private final Fft fft;
  private final LiftedEstimator settings;
  private final boolean[] usable;
  private final float[] weights;
  private final Gradients blurred;
  private final double sigma;
  private final GradientBasis basis;
  private final Lagrangian<float[]> lagrangian;
  private final List<Bins<float[]>> target;
  private final float[] plane;

  /**
   * A step that fits the gradients of the latent step's image, where both their pixels were seen.
   */
  LiftedKernelStep(L0LatentStep latentStep, Size box, double sigma, LiftedEstimator settings) {
    this.sigma = sigma;
    this.settings = settings;
    fft = latentStep.solver().fft();
    PeriodicGrid grid = latentStep.solver().grid();
    usable = new boolean[grid.size().area()];
    int border = grid.hasMargin() ? 1 : 0;
    for (int row = 0; row < grid.imageSize().rows() - border; row++) {
      int start = row * grid.size().cols();
      Arrays.fill(usable, start, start + grid.imageSize().cols() - border, true);
    }
    blurred = grid.gradients();
    weights = latentStep.weights();
    double energy = 1e-40;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = usable[i] ? weights[i] : 0;
      energy +=
          Math.pow(weights[i] * blurred.across()[i], 2)
              + Math.pow(weights[i] * blurred.down()[i], 2);
    }
    Floats.scale(weights, 1 / Math.sqrt(energy));
    basis = new GradientBasis(usable.length);
    lagrangian =
        new Lagrangian<>(
            new LiftedOperator<>(fft, KernelSupport.whole(box), basis), settings.rank());
    target = List.of(fft.newSpectrum(), fft.newSpectrum());
    plane = new float[usable.length];
  }

  @Override
  public Plane improve(Kernel kernel, Gradients edges, boolean lastRound) {
    Spectrum transfer = fft.forwardBox(kernel.taps(), kernel.size());
    weigh(edges.across(), blurred.across(), transfer, target.get(0));
    weigh(edges.down(), blurred.down(), transfer, target.get(1));
    double[] coefficients = basis.choose(edges, usable);
    if (coefficients.length == 0) {
      return kernel.toPlane();
    }
    Factors factors = Factors.startingAt(kernel.taps(), coefficients, settings.rank()).balance();
    double[] rows = factors.norms(Sparsity.ROWS);
    double floor = WEIGHT_FLOOR * Doubles.max(rows);
    Arrays.setAll(rows, i -> settings.lambda() * (rows[i] + floor));
    SparsityPenalty penalty = new SparsityPenalty(Sparsity.ROWS, settings.lambda(), rows);
    var function = lagrangian.fixing(target, sigma, List.of(penalty), factors);
    double[] point = new double[factors.dimension()];
    factors.flatten(point);
    // Before the last round, the edges will change again.
    int steps = lastRound ? settings.iterations() : Math.max(1, settings.iterations() / 2);
    new Lbfgs(point.length, MEMORY).minimise(function, function, point, steps, 0);
    factors.load(point);
    return Plane.wrap(kernel.size(), LeadingPair.of(factors).taps());
  }

  @Override
  public double residual() {
    return Math.sqrt(lagrangian.squaredMisfit());
  }

  /**
   * Overwrites the edges e with w e, and {@code out} with k ∗ (w e) + w (y − k ∗ e). Unlike w y,
   * that target is met by the right kernel, however the weights w vary.
   */
  private void weigh(float[] edges, float[] seen, Spectrum transfer, Bins<float[]> out) {
    Spectrum work = fft.forward(edges);
    work.setProduct(work, transfer);
    fft.inverse(work, plane);
    for (int i = 0; i < plane.length; i++) {
      plane[i] = weights[i] * (seen[i] - plane[i]);
      edges[i] *= weights[i];
    }
    fft.forward(plane, out);
    fft.forward(edges, work);
    out.addProduct(work, transfer);
  }
}
