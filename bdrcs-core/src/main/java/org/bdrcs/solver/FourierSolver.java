package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.base.Cancellation;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Plane;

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
  private static final double SETTLING_PACE = 1.9;

  private final PeriodicGrid grid;
  private final Fft fft;
  private final double[] laplacian;
  private final double[] ones;
  private final double[] power;
  private final double[] image;
  private final double[] scratch;
  private final Spectrum transfer;
  private final Spectrum data;
  private final Spectrum solution;
  private final Spectrum work;

  /** Whether {@code work} holds K̄ D, which many solves in a row share. */
  private boolean projected;

  private double[] weights;

  /** A solver whose x and d start as the blurred image, with w = 1. */
  public FourierSolver(Plane blurred, Kernel kernel, Boundary boundary) {
    grid = PeriodicGrid.of(blurred, kernel.size(), boundary);
    fft = Fft.of(grid.size());
    double[] down = secondDifference(grid.size().rows());
    double[] across = secondDifference(grid.size().cols());
    laplacian = new double[fft.bins()];
    Arrays.setAll(laplacian, bin -> down[fft.rowIndex(bin)] + across[fft.colIndex(bin)]);
    ones = new double[fft.bins()];
    Arrays.fill(ones, 1);
    weights = ones;
    power = new double[fft.bins()];
    image = grid.samples().clone();
    scratch = new double[image.length];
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
  public double[] laplacian() {
    return laplacian;
  }

  /** x on the whole grid. The array is this solver's own. */
  public double[] image() {
    return image;
  }

  /** A copy of the observed part of x. */
  public Plane result() {
    return grid.crop(image);
  }

  /** Replaces the observed part of x. */
  public void startFrom(Plane start) {
    for (int row = 0; row < start.rows(); row++) {
      System.arraycopy(
          start.samples(), row * start.cols(), image, row * grid.size().cols(), start.cols());
    }
  }

  /** Sets w, bin by bin. Every weight is positive. */
  public void setWeights(double[] binWeights) {
    weights = binWeights;
  }

  public void setKernel(Kernel kernel) {
    projected = false;
    fft.forwardBox(kernel.taps(), kernel.size(), transfer);
    double[] re = transfer.re();
    double[] im = transfer.im();
    for (int i = 0; i < power.length; i++) {
      power[i] = re[i] * re[i] + im[i] * im[i];
    }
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
  public void setData(double[] plane) {
    projected = false;
    fft.forward(plane, data);
  }

  /** Sets t for {@link #solveNearTarget}. Until that is called, {@link #reblur} gives k ∗ t. */
  public void setTarget(double[] plane) {
    fft.forward(plane, solution);
  }

  /** Solves for P = I and β > 0. */
  public void solveNearTarget(double beta) {
    divide(weights, ones, beta);
    fft.inverse(solution, image);
  }

  /** Solves for P = ∇, ∇t = {@code edges} and β > 0. */
  public void solveNearEdges(Gradients edges, double beta) {
    edges.adjoint(scratch);
    fft.forward(scratch, solution);
    divide(weights, laplacian, beta);
    fft.inverse(solution, image);
  }

  /**
   * As {@link #solveNearEdges} for w = 1, with α ‖x − u‖² added. {@code target} is u's transform.
   */
  public void solveNearEdgesAndTarget(Gradients edges, double beta, Spectrum target, double alpha) {
    edges.adjoint(scratch);
    fft.forward(scratch, solution);
    project();
    double[] re = solution.re();
    double[] im = solution.im();
    double[] dataRe = work.re();
    double[] dataIm = work.im();
    double[] targetRe = target.re();
    double[] targetIm = target.im();
    for (int i = 0; i < re.length; i++) {
      double gain = 1 / (power[i] + beta * laplacian[i] + alpha);
      re[i] = (dataRe[i] + beta * re[i] + alpha * targetRe[i]) * gain;
      im[i] = (dataIm[i] + beta * im[i] + alpha * targetIm[i]) * gain;
    }
    fft.inverse(solution, image);
  }

  /** {@link #solveNearEdges}, then {@link #refillMargin}. */
  public void towardsEdges(Gradients edges, double beta) {
    solveNearEdges(edges, beta);
    refillMargin(1);
  }

  /** Solves for P = I and t = {@code target}, then refills the margin. */
  public void towardsImage(double[] target, double beta) {
    setTarget(target);
    solveNearTarget(beta);
    refillMargin(1);
  }

  /** Overwrites {@code out} with k ∗ x for the last solution. */
  public void reblur(double[] out) {
    projected = false;
    work.setProduct(transfer, solution);
    fft.inverse(work, out);
  }

  /** Moves the unobserved margin of d towards k ∗ x, by this share of the way. */
  public void refillMargin(double pace) {
    if (grid.hasMargin()) {
      reblur(scratch);
      Doubles.scale(scratch, pace);
      Doubles.addScaled(scratch, 1 - pace, grid.samples());
      grid.refillMargin(scratch);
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
      refillMargin(SETTLING_PACE);
    }
  }

  /** Solves for P = ∇, a flat t and w = 1, for {@link #reblur} alone. Leaves x as it is. */
  void solveFlat(double beta) {
    solution.clear();
    divide(ones, laplacian, beta);
  }

  private void project() {
    Cancellation.check();
    if (!projected) {
      work.setConjugateProduct(transfer, data);
      projected = true;
    }
  }

  private void divide(double[] trust, double[] symbol, double beta) {
    project();
    double[] re = solution.re();
    double[] im = solution.im();
    double[] dataRe = work.re();
    double[] dataIm = work.im();
    for (int i = 0; i < re.length; i++) {
      double gain = 1 / (trust[i] * power[i] + beta * symbol[i]);
      re[i] = (trust[i] * dataRe[i] + beta * re[i]) * gain;
      im[i] = (trust[i] * dataIm[i] + beta * im[i]) * gain;
    }
  }

  private static double[] secondDifference(int length) {
    double[] symbol = new double[length];
    Arrays.setAll(symbol, i -> 2 - 2 * StrictMath.cos(2 * Math.PI * i / length));
    return symbol;
  }
}
