package org.bdrcs.builtin.alt;

import java.util.List;
import org.bdrcs.base.Memory;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.Level;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.lifted.Factors;
import org.bdrcs.lifted.FilterBasis;
import org.bdrcs.lifted.HaarBasis;
import org.bdrcs.lifted.ImageBasis;
import org.bdrcs.lifted.Lagrangian;
import org.bdrcs.lifted.LeadingPair;
import org.bdrcs.lifted.SparsityPenalty;
import org.bdrcs.method.MatrixText;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Round;
import org.bdrcs.method.Settings;
import org.bdrcs.optimize.Lbfgs;
import org.bdrcs.solver.PeriodicGrid;
import org.bdrcs.wavelet.FilterBank;
import org.bdrcs.wavelet.Haar;

/**
 * Algorithm 1 at one level of the pyramid. A step chooses the columns' support or the rows', in
 * turn, minimises the Lagrangian, and reads out the leading pair.
 *
 * <p>The search steps keep σ small, so that only the strongest edges shape the kernel. The final
 * steps, at full size, raise σ until the fine detail is fitted, and lower the thresholds to let it
 * into the supports. They run at rank one, as further columns would take that detail away from the
 * leading pair. At the last σ, they go on until both supports have settled.
 */
final class Rounds {
  /** With an exact line search, a longer memory finds no better steps. */
  private static final int MEMORY = 1;

  /** In the final steps, the thresholds fall as this power of σ. */
  private static final double THRESHOLD_DECAY = 0.3;

  /** A support has settled once a choice changes no more than this share of it. */
  private static final double SETTLED = 0.1;

  private static final int HAAR_LEVELS = 6;

  private final Level level;
  private final Settings settings;
  private final Size box;
  private final RelaxedFit fit;
  private final Supports supports;
  private final SchurPreconditioner preconditioner;
  private final double[] start;

  Rounds(Level level, Settings settings, double noise) {
    this.level = level;
    this.settings = settings;
    box = level.kernel().size();
    PeriodicGrid grid = PeriodicGrid.of(level.blurred(), box, level.boundary());
    Frame frame = new Frame(basis(settings, grid.size()), Fft.of(grid.size()));
    // Shrinking an image by a factor averages its noise down by about as much.
    fit = new RelaxedFit(frame, grid, box, noise * level.scale());
    supports = new Supports(settings, box.area(), frame.basis().size(), grid);
    preconditioner = new SchurPreconditioner(frame, box);
    start = fit.coefficients(PeriodicGrid.of(level.image(), box, level.boundary()));
  }

  /** Counts the solver's vectors of all coefficients, and its planes and spectra. */
  static void requireMemory(Observation observation, Settings settings) {
    Size image = observation.blurred().size();
    long pixels =
        (long) (image.rows() + observation.box().rows())
            * (image.cols() + observation.box().cols());
    long filters = basis(settings, Size.square(1)).size();
    long rank = settings.get(Constants.RANK);
    long planes = filters * (8 * rank + 10) + 2 * rank + 16;
    Memory.require(Double.BYTES * planes * pixels, "bdrcs-alt on " + image + " pixels");
  }

  Estimate run() {
    if (fit.isEmpty()) {
      return new Estimate(level.kernel(), level.blurred(), null);
    }
    LeadingPair pair = LeadingPair.of(Factors.startingAt(level.spreadKernel().taps(), start, 1));
    int searchSteps = settings.get(Constants.SEARCH_STEPS);
    int finalSteps = level.isLast() ? settings.get(Constants.FINAL_STEPS) : 0;
    int top = searchSteps + finalSteps - 1;
    double rho = settings.get(Constants.RHO);
    Solver solver = new Solver(settings.get(Constants.RANK));
    double rowChange = 1;
    double columnChange = 1;
    for (int step = 0; step <= top + finalSteps; step++) {
      if (step > top && Math.max(rowChange, columnChange) <= SETTLED) {
        break;
      }
      if (step == searchSteps && solver.rank > 1) {
        solver = new Solver(1);
      }
      if (step > 0 || level.index() > 0) {
        fit.refillMargin(pair);
      }
      int rises = Math.min(step, top);
      double fall = Math.pow(rho, -THRESHOLD_DECAY * Math.max(0, rises + 1 - searchSteps));
      supports.measure(pair);
      if (step % 2 == 0) {
        columnChange = supports.chooseColumns(fall * settings.get(Constants.COLUMN_THRESHOLD));
      }
      if (step % 2 == 1 || step == 0) {
        rowChange = supports.chooseRows(fall * settings.get(Constants.ROW_THRESHOLD));
      }
      pair = solver.minimise(pair, step, settings.get(Constants.SIGMA) * Math.pow(rho, rises));
      if (level.isLast() && step % 2 == 1) {
        report(solver, pair);
      }
    }
    return new Estimate(kernel(pair), fit.image(pair), null);
  }

  private void report(Solver solver, LeadingPair pair) {
    level
        .observer()
        .round(
            new Round(
                kernel(pair),
                fit.relative(solver.lagrangian.squaredMisfit()),
                1,
                () -> Round.Lifted.of(solver.value, fit.image(pair), pair.coefficients().clone())));
  }

  private Kernel kernel(LeadingPair pair) {
    return KernelShape.nonNegative(Plane.wrap(box, pair.taps()));
  }

  private static ImageBasis basis(Settings settings, Size image) {
    String basis = settings.get(Constants.BASIS);
    if (basis.equals(Constants.HAAR)) {
      return new HaarBasis(Haar.of(image, HAAR_LEVELS));
    }
    FilterBank bank =
        MatrixText.parse(basis)
            .map(MatrixText::matrix)
            .map(FilterBank::of)
            .orElse(FilterBank.STATIONARY_HAAR);
    return new FilterBasis(bank, image);
  }

  /** The lifted solver's workspace for one rank. */
  private final class Solver {
    private final int rank;
    private final Lagrangian<float[]> lagrangian;
    private final Lbfgs lbfgs;
    private final double[] point;

    /** The Lagrangian at the latest minimum. */
    private double value;

    Solver(int rank) {
      this.rank = rank;
      lagrangian = new Lagrangian<>(fit.operator(), rank);
      point = new double[rank * (box.area() + start.length)];
      lbfgs = new Lbfgs(point.length, MEMORY, preconditioner);
    }

    /** Starts from a leading pair, since spare columns that were kept would outgrow it. */
    LeadingPair minimise(LeadingPair pair, int step, double sigma) {
      Factors factors = Factors.startingAt(pair.taps(), pair.coefficients(), rank).balance();
      fit.setSigma(sigma);
      SparsityPenalty rows = supports.rowPenalty();
      SparsityPenalty columns = supports.columnPenalty(step);
      preconditioner.update(factors, sigma, fit.filter(), rows, columns);
      var function =
          lagrangian.fixing(List.of(fit.target()), sigma, List.of(rows, columns), factors);
      factors.flatten(point);
      value =
          lbfgs.minimise(
              function,
              function,
              point,
              settings.get(Constants.ITERATIONS),
              settings.get(Constants.TOLERANCE));
      factors.load(point);
      return LeadingPair.of(factors);
    }
  }
}
