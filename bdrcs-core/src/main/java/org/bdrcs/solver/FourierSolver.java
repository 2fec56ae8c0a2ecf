package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.base.Cancellation;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic step of every splitting method: the x that minimises ‖k ∗ x − d‖²_w + β ‖P (x −
 * t)‖² on a periodic grid, by one division in the Fourier domain. P is the gradient or the
 * identity, and w weighs each frequency of the residual. A workspace; not thread-safe.
 */
public final class FourierSolver {
  /** A β for {@link #settleMargin} that suits a photograph with little noise. */
  public static final double LIGHT_SMOOTHING = 1e-3;

  private static final int SETTLING_STEPS = 24;

  /** Over-relaxation while the margin settles, which converges for any factor below 2. */
  private static final double SETTLING_RELAXATION = 1.9;

  private final PeriodicGrid grid;
  private final Fft fft;
  private final float[] laplacian;

  /** w |K|². */
  private final float[] power;

  private final float[] gains;
  private final float[] image;
  private final float[] scratch;
  private final Spectrum transfer;
  private final Spectrum data;
  private final Spectrum solution;
  private final Spectrum work;

  /** Whether {@code work} holds w K̄ D, which many solves in a row share. */
  private boolean projected;

  private float @Nullable [] weights;

  /** A solver whose x and d start as the blurred image, with w = 1. */
  public FourierSolver(Plane blurred, Kernel kernel, Boundary boundary) {
    grid = PeriodicGrid.of(blurred, kernel.size(), boundary);
    fft = Fft.of(grid.size());
    laplacian =
        fft.outerSum(secondDifference(grid.size().rows()), secondDifference(grid.size().cols()));
    gains = new float[fft.bins()];
    power = new float[fft.bins()];
    image = grid.samples().clone();
    scratch = new float[image.length];
    transfer = fft.newSpectrum();
    data = fft.forward(image);
    solution = fft.newSpectrum();
    work = fft.newSpectrum();
    setKernel(kernel);
  }

  public PeriodicGrid grid() {
    return grid;
  }

  public Fft fft() {
    return fft;
  }

  /** |P|² of the gradient, bin by bin. */
  public float[] laplacian() {
    return laplacian;
  }

  /** x on the whole grid. The array is this solver's own. */
  public float[] image() {
    return image;
  }

  /** A copy of the observed part of x. */
  public Plane result() {
    return grid.crop(image);
  }

  /** Replaces the observed part of x. */
  public void startFrom(Plane start) {
    grid.paste(start, image);
  }

  /** Sets w, bin by bin. Every weight is positive. */
  public void setWeights(float[] binWeights) {
    weights = binWeights;
    setPower();
  }

  public void setKernel(Kernel kernel) {
    fft.forwardBox(kernel.taps(), kernel.size(), transfer);
    setPower();
  }

  /** The transform of k. It is this solver's own. */
  public Spectrum transfer() {
    return transfer;
  }

  /** The transform of d. It is this solver's own. */
  public Spectrum data() {
    return data;
  }

  /** Sets d. */
  public void setData(float[] plane) {
    projected = false;
    fft.forward(plane, data);
  }

  /** Sets t for {@link #solveNearTarget}. Until that is called, {@link #reblur} gives k ∗ t. */
  public void setTarget(float[] plane) {
    fft.forward(plane, solution);
  }

  /** Solves for P = I and β > 0. */
  public void solveNearTarget(double beta) {
    divide(beta, 0, beta);
    fft.inverse(solution, image);
  }

  /** Solves for P = ∇, ∇t = {@code edges} and β > 0. */
  public void solveNearEdges(Gradients edges, double beta) {
    edges.adjoint(scratch);
    fft.forward(scratch, solution);
    divide(beta, beta, 0);
    fft.inverse(solution, image);
  }

  /** As {@link #solveNearEdges}, with α ‖x − u‖² added. {@code target} is u's transform. */
  public void solveNearEdgesAndTarget(Gradients edges, double beta, Spectrum target, double alpha) {
    edges.adjoint(scratch);
    fft.forward(scratch, solution);
    solution.addScaled(alpha / beta, target);
    divide(beta, beta, alpha);
    fft.inverse(solution, image);
  }

  /** {@link #solveNearEdges}, then {@link #refillMargin}. */
  public void towardsEdges(Gradients edges, double beta) {
    solveNearEdges(edges, beta);
    refillMargin(1);
  }

  /** Solves for P = I and t = {@code target}, then refills the margin. */
  public void towardsImage(float[] target, double beta) {
    setTarget(target);
    solveNearTarget(beta);
    refillMargin(1);
  }

  /** Overwrites {@code out} with k ∗ x for the last solution. */
  public void reblur(float[] out) {
    projected = false;
    work.setProduct(transfer, solution);
    fft.inverse(work, out);
  }

  /** Moves the unobserved margin of d towards k ∗ x, by this share of the way. */
  public void refillMargin(double relaxation) {
    if (grid.hasMargin()) {
      reblur(scratch);
      grid.refillMargin(scratch, relaxation);
      setData(grid.samples());
    }
  }

  /**
   * Makes the margin of d agree with the kernel, by solves that ask for a flat x with a weight that
   * falls to β. Leaves x as it is.
   */
  public void settleMargin(double beta) {
    settleMargin(beta, SETTLING_STEPS);
  }

  /** As {@link #settleMargin(double)}, in this many solves. */
  public void settleMargin(double beta, int steps) {
    for (int step = 1; grid.hasMargin() && step <= steps; step++) {
      solveFlat(Math.pow(beta, (double) step / steps));
      refillMargin(SETTLING_RELAXATION);
    }
  }

  /** Solves for P = ∇ and a flat t, for {@link #reblur} alone. Leaves x as it is. */
  void solveFlat(double beta) {
    solution.clear();
    divide(beta, beta, 0);
  }

  private void project() {
    Cancellation.check();
    if (!projected) {
      work.setConjugateProduct(transfer, data);
      if (weights != null) {
        work.scale(weights);
      }
      projected = true;
    }
  }

  private void setPower() {
    projected = false;
    Floats.squaredLengths(transfer.re(), transfer.im(), power);
    if (weights != null) {
      Floats.multiply(power, weights, power);
    }
  }

  /** X = (w K̄ D + β X) / (w |K|² + the two pulls), in loops short enough to be vectorised. */
  private void divide(double beta, double onGradient, double onImage) {
    project();
    invert(power, (float) onGradient, laplacian, (float) onImage, gains);
    combine(work.re(), (float) beta, solution.re(), gains);
    combine(work.im(), (float) beta, solution.im(), gains);
  }

  private static void invert(float[] power, float pull, float[] symbol, float floor, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = 1 / (power[i] + pull * symbol[i] + floor);
    }
  }

  private static void combine(float[] data, float pull, float[] x, float[] gains) {
    for (int i = 0; i < x.length; i++) {
      x[i] = (data[i] + pull * x[i]) * gains[i];
    }
  }

  private static double[] secondDifference(int length) {
    double[] symbol = new double[length];
    Arrays.setAll(symbol, i -> 2 - 2 * StrictMath.cos(2 * Math.PI * i / length));
    return symbol;
  }
}
