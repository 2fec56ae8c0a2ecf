package org.bdrcs.deconvolution;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.PeriodicGrid;
import org.bdrcs.solver.TotalVariationSplit;

/**
 * Minimises ½ ‖M (k ∗ x − y)‖² + μ Σ |∇x| by ADMM, where the mask M leaves the pixels beyond an
 * open border unknown (Almeida and Figueiredo 2013). A workspace; not thread-safe.
 *
 * <p>The data's coupling ρ decides what converges: a low one fills the margin, at low frequencies
 * first, and a high one fits the detail. So ρ rises geometrically over a run, whose length then
 * need not grow with the kernel.
 */
public final class TotalVariation {
  /** Enough steps for the score to settle within a few tenths of a decibel. */
  public static final int STEPS = 60;

  private static final double OPEN_SHRINKAGE = 0.15;
  private static final double CIRCULAR_SHRINKAGE = 0.05;
  private static final float RELAXATION = 1.7f;

  /** At first the prior outweighs the data by this factor, which only the mean survives. */
  private static final double FIRST_SMOOTHING = 10;

  private static final double LAST_COUPLING = 0.2;
  private static final double RISING_SHARE = 0.8;

  private final FourierSolver solver;
  private final PeriodicGrid grid;
  private final TotalVariationSplit edges;
  private final double weight;
  private final double shrinkage;
  private final float[] mask;
  private final float[] data;
  private final float[] fitted;
  private final float[] dual;
  private final float[] mostDual;
  private double coupling;

  /** A solver at the start, for μ = {@code weight}. */
  public TotalVariation(Plane blurred, Kernel kernel, double weight, Boundary boundary) {
    this.weight = weight;
    solver = new FourierSolver(blurred, kernel, boundary);
    grid = solver.grid();
    shrinkage = grid.hasMargin() ? OPEN_SHRINKAGE : CIRCULAR_SHRINKAGE;
    edges = new TotalVariationSplit(grid.size(), shrinkage, RELAXATION);
    mask = grid.mask();
    data = new float[mask.length];
    fitted = grid.samples().clone();
    dual = new float[mask.length];
    mostDual = new float[mask.length];
    Arrays.fill(mostDual, Float.POSITIVE_INFINITY);
    coupling = LAST_COUPLING;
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
   * Takes pixels at or above this level as clipped: at an open border the model may exceed them.
   */
  void clipAt(double level) {
    Floats.setAll(mostDual, i -> grid.samples()[i] >= level ? 0 : Float.POSITIVE_INFINITY);
  }

  FourierSolver solver() {
    return solver;
  }

  /** The image after a run of this many steps. */
  public Plane run(int steps) {
    double first = Math.min(LAST_COUPLING, weight / shrinkage / FIRST_SMOOTHING);
    for (int i = 0; i < steps; i++) {
      double next =
          first * Math.pow(LAST_COUPLING / first, Math.min(1, i / (RISING_SHARE * steps)));
      Floats.scale(dual, coupling / next);
      coupling = next;
      step();
    }
    return solver.result();
  }

  /** One round of ADMM. */
  public void step() {
    double beta = weight / shrinkage / (grid.hasMargin() ? coupling : 1);
    solver.solveNearEdges(edges.advance(solver.image()), beta);
    if (grid.hasMargin()) {
      solver.reblur(data);
      fit(grid.samples());
      solver.setData(data);
    }
  }

  /** Pulls the model towards the observed pixels; leaves the next target for k ∗ x in its place. */
  private void fit(float[] observed) {
    float pull = (float) (1 / (1 + coupling));
    for (int i = 0; i < data.length; i++) {
      fitted[i] = RELAXATION * data[i] + (1 - RELAXATION) * fitted[i] + dual[i];
    }
    for (int i = 0; i < data.length; i++) {
      dual[i] = Math.min(mostDual[i], pull * mask[i] * (fitted[i] - observed[i]));
    }
    for (int i = 0; i < data.length; i++) {
      fitted[i] -= dual[i];
      data[i] = fitted[i] - dual[i];
    }
  }
}
