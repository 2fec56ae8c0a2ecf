package org.bdrcs.deconvolution;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.PeriodicGrid;
import org.bdrcs.solver.TotalVariationSplit;

/**
 * Minimises ½ ‖M (k ∗ x − y)‖² + μ Σ |∇x| by ADMM, where the mask M leaves the pixels beyond an
 * open border unknown (Almeida and Figueiredo 2013). A workspace; not thread-safe.
 */
public final class TotalVariation {
  /** Enough steps for the score to settle within a few hundredths of a decibel. */
  public static final int STEPS = 60;

  private static final double SHRINKAGE = 0.05;
  private static final double DATA_COUPLING = 0.1;

  private final PeriodicGrid grid;
  private final FourierSolver solver;
  private final TotalVariationSplit edges;

  private final double[] pull;
  private final double[] data;
  private final double[] dataDual;
  private final double[] mostPull;
  private final double beta;

  /** A solver at the start, for μ = {@code weight}. */
  public TotalVariation(Plane blurred, Kernel kernel, double weight, Boundary boundary) {
    solver = new FourierSolver(blurred, kernel, boundary);
    grid = solver.grid();
    edges = new TotalVariationSplit(grid.size(), SHRINKAGE);

    pull = grid.mask();
    for (int i = 0; i < pull.length; i++) {
      pull[i] /= 1 + DATA_COUPLING;
    }
    mostPull = new double[pull.length];
    Arrays.fill(mostPull, Double.POSITIVE_INFINITY);
    data = new double[pull.length];
    dataDual = new double[pull.length];
    beta = weight / SHRINKAGE / (grid.hasMargin() ? DATA_COUPLING : 1);
  }

  /** A good μ for an exact kernel and noise of this standard deviation. */
  public static double weightFor(double noise) {
    return Math.max(1e-5, 0.08 * noise * Math.sqrt(noise / 0.01));
  }

  /** The minimiser for μ = {@code weight}, after {@link #STEPS} steps. */
  public static Plane deconvolve(Plane blurred, Kernel kernel, double weight, Boundary boundary) {
    return new TotalVariation(blurred, kernel, weight, boundary).run(STEPS);
  }

  /**
   * Takes pixels at or above this level as clipped: the model may exceed them freely. It has no
   * effect on a circular blur, which no camera made.
   */
  void clipAt(double level) {
    for (int i = 0; grid.hasMargin() && i < mostPull.length; i++) {
      mostPull[i] = grid.samples()[i] >= level ? 0 : Double.POSITIVE_INFINITY;
    }
  }

  FourierSolver solver() {
    return solver;
  }

  /** The image after this many more steps. */
  public Plane run(int steps) {
    for (int i = 0; i < steps; i++) {
      step();
    }
    return solver.result();
  }

  /** One round of ADMM. */
  public void step() {
    solver.solveNearEdges(edges.advance(solver.image()), beta);
    if (grid.hasMargin()) {
      solver.reblur(data);
      fit(grid.samples());
      solver.setData(data);
    }
  }

  /** Pulls the model towards the observed pixels; leaves the next target for k ∗ x in its place. */
  private void fit(double[] observed) {
    for (int i = 0; i < data.length; i++) {
      double model = data[i] + dataDual[i];
      dataDual[i] = Math.min(mostPull[i], pull[i] * (model - observed[i]));
      data[i] = model - 2 * dataDual[i];
    }
  }
}
