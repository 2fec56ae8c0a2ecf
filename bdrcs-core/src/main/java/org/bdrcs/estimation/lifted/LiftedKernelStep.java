package org.bdrcs.estimation.lifted;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Gradients;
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
import org.bdrcs.solver.FourierSolver;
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
  private final int[] unusable;
  private final Gradients blurred;
  private final double sigma;
  private final double scale;
  private final GradientBasis basis;
  private final Lagrangian lagrangian;
  private final Spectrum[] target;
  private final Spectrum transfer;
  private final double[] plane;

  /** A step that fits the gradients of the solver's image, where both their pixels were seen. */
  LiftedKernelStep(FourierSolver solver, Size box, double sigma, LiftedEstimator settings) {
    this.sigma = sigma;
    this.settings = settings;
    fft = solver.fft();
    PeriodicGrid grid = solver.grid();
    usable = new boolean[grid.size().area()];
    int border = grid.hasMargin() ? 1 : 0;
    for (int row = 0; row < grid.imageSize().rows() - border; row++) {
      int start = row * grid.size().cols();
      Arrays.fill(usable, start, start + grid.imageSize().cols() - border, true);
    }
    unusable = IntStream.range(0, usable.length).filter(i -> !usable[i]).toArray();
    blurred = Gradients.of(Plane.wrap(grid.size(), grid.samples()));
    for (int i : unusable) {
      blurred.across()[i] = 0;
      blurred.down()[i] = 0;
    }
    scale =
        1
            / Math.max(
                1e-30, Math.hypot(Doubles.norm(blurred.across()), Doubles.norm(blurred.down())));
    Doubles.scale(blurred.across(), scale);
    Doubles.scale(blurred.down(), scale);
    basis = new GradientBasis(usable.length);
    lagrangian =
        new Lagrangian(new LiftedOperator(fft, KernelSupport.whole(box), basis), settings.rank());
    target = new Spectrum[] {fft.forward(blurred.across()), fft.forward(blurred.down())};
    transfer = fft.newSpectrum();
    plane = new double[usable.length];
  }

  @Override
  public Plane improve(Kernel kernel, Gradients edges) {
    double[] coefficients = basis.choose(edges, usable);
    if (coefficients.length == 0) {
      return kernel.toPlane();
    }
    Doubles.scale(coefficients, scale);
    if (unusable.length > 0) {
      fillTarget(kernel, coefficients);
    }
    Factors factors = Factors.startingAt(kernel.taps(), coefficients, settings.rank()).balance();
    double[] weights = factors.norms(Sparsity.ROWS);
    double floor = WEIGHT_FLOOR * Doubles.max(weights);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = settings.lambda() * (weights[i] + floor);
    }
    SparsityPenalty penalty = new SparsityPenalty(Sparsity.ROWS, settings.lambda(), weights);
    Lagrangian.Function function = lagrangian.fixing(target, sigma, penalty, factors);
    double[] point = new double[factors.dimension()];
    factors.flatten(point);
    new Lbfgs(point.length, MEMORY).minimise(function, function, point, settings.iterations(), 0);
    factors.load(point);
    return Plane.wrap(kernel.size(), LeadingPair.of(factors).taps());
  }

  @Override
  public double residual() {
    return Math.sqrt(lagrangian.squaredMisfit());
  }

  /** Unusable pixels take the present model's values, so that their residual is zero. */
  private void fillTarget(Kernel kernel, double[] coefficients) {
    fft.forwardBox(kernel.taps(), kernel.size(), transfer);
    for (int direction = 0; direction < target.length; direction++) {
      Spectrum spectrum = target[direction];
      basis.synthesise(coefficients, direction, plane);
      fft.forward(plane, spectrum);
      spectrum.setProduct(spectrum, transfer);
      fft.inverse(spectrum, plane);
      double[] seen = direction == 0 ? blurred.across() : blurred.down();
      for (int i : unusable) {
        seen[i] = plane[i];
      }
      fft.forward(seen, spectrum);
    }
  }
}
