package org.bdrcs.kernel;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.PeriodicGrid;

/**
 * The least-squares term of a kernel step, ½ ‖x ∗ k − y‖² = ½ kᵀAk − bᵀk + ½ c, for gradient fields
 * x and y and k of a given size, and three ways to minimise it. A workspace; not thread-safe.
 */
public final class KernelFit {
  private static final double TINY = 1e-30;

  private final Fft fft;
  private final Size box;
  private final ToeplitzMatrix matrix;
  private final Spectrum sharp;
  private final Spectrum blurred;
  private final Spectrum auto;
  private final Spectrum cross;

  private final double[] right;
  private final double[] window;
  private final double[] windowed;
  private final Gradients edges;
  private final Gradients seen;
  private final double[] gains;
  private double energy;

  /** For planes on this solver's grid. */
  public KernelFit(FourierSolver solver, Size box) {
    this(solver, box, 0.5);
  }

  /** As above, with an open border faded over this share of the kernel's side, and not half. */
  public KernelFit(FourierSolver solver, Size box, double fade) {
    PeriodicGrid grid = solver.grid();
    window = window(grid, fade * box.rows(), fade * box.cols());
    windowed = new double[window.length];
    edges = new Gradients(grid.size());
    seen = new Gradients(grid.size());
    fft = solver.fft();
    this.box = box;
    matrix = new ToeplitzMatrix(fft, box);
    sharp = fft.newSpectrum();
    blurred = fft.newSpectrum();
    auto = fft.newSpectrum();
    cross = fft.newSpectrum();

    gains = new double[fft.bins()];
    Arrays.fill(gains, 1);
    right = new double[box.area()];
  }

  /** Weighs each frequency of the squared residual, from the next {@code set} on. */
  public void setWeights(double[] weights) {
    Arrays.setAll(gains, bin -> Math.sqrt(weights[bin]));
  }

  /** Weighs each pixel's residual, from the next {@code set} on. The weights must be smooth. */
  public void weighPixels(double[] weights) {
    Arrays.setAll(window, i -> window[i] * weights[i]);
  }

  public void set(Gradients x, Gradients y) {
    auto.clear();
    cross.clear();
    energy = 0;
    accumulate(x.across(), y.across());
    accumulate(x.down(), y.down());
    fft.inverseBox(cross, box, right);
    matrix.set(auto, false);
  }

  /**
   * Takes x and y from two images' values less y's mean, and not from their gradients. The border
   * is not faded, which would add steps of its own, so y's margin must agree with the model.
   */
  public void setIntensities(double[] sharpImage, double[] blurredImage) {
    double mean = Doubles.sum(blurredImage) / blurredImage.length;
    Arrays.setAll(windowed, i -> sharpImage[i] - mean);
    fft.forward(windowed, sharp);
    Arrays.setAll(windowed, i -> blurredImage[i] - mean);
    fft.forward(windowed, blurred);
    auto.setConjugateProduct(sharp, sharp);
    cross.setConjugateProduct(sharp, blurred);
    energy = fft.dot(blurred, blurred);
    fft.inverseBox(cross, box, right);
    matrix.set(auto, false);
  }

  /** The energy of x, which is the diagonal of A. */
  public double edgeEnergy() {
    return matrix.diagonal();
  }

  /** Takes y from the blurred image. */
  public void set(Gradients x, double[] blurredImage) {
    seen.set(blurredImage);
    set(x, seen);
  }

  /** Takes x and y from two images. */
  public void set(double[] sharpImage, double[] blurredImage) {
    edges.set(sharpImage);
    set(edges, blurredImage);
  }

  /** The minimiser with ½ γ ‖k‖² added and no limit on its size, by one division, then cropped. */
  public Plane closedForm(double gamma) {
    double[] inverse = new double[fft.bins()];
    Arrays.setAll(inverse, bin -> 1 / (auto.re()[bin] + gamma + TINY));
    sharp.set(cross);
    sharp.scale(inverse);
    Plane taps = Plane.zeros(box);
    fft.inverseBox(sharp, box, taps.samples());
    return taps;
  }

  /** Conjugate gradients from {@code start}, with ½ Σ dᵢ (kᵢ − tᵢ)² added. */
  public Plane penalised(double[] diagonal, double[] target, Plane start, int steps) {
    double[] taps = start.samples().clone();
    double[] residual = new double[taps.length];
    double[] scales = new double[taps.length];
    double[] direction = new double[taps.length];
    double[] curved = new double[taps.length];

    matrix.multiply(taps, curved);
    Arrays.setAll(residual, i -> right[i] - curved[i] + diagonal[i] * (target[i] - taps[i]));
    Arrays.setAll(scales, i -> 1 / (matrix.diagonal() + diagonal[i] + TINY));
    double previous = 1;
    for (int step = 0; step < steps; step++) {
      double size = 0;
      for (int i = 0; i < taps.length; i++) {
        size += scales[i] * residual[i] * residual[i];
      }
      for (int i = 0; i < taps.length; i++) {
        direction[i] = scales[i] * residual[i] + size / previous * direction[i];
      }
      matrix.multiply(direction, curved);
      for (int i = 0; i < taps.length; i++) {
        curved[i] += diagonal[i] * direction[i];
      }
      double curvature = Doubles.dot(direction, curved);
      if (curvature < TINY) {
        break;
      }
      Doubles.addScaled(taps, size / curvature, direction);
      Doubles.addScaled(residual, -size / curvature, curved);
      previous = size;
    }
    return Plane.wrap(box, taps);
  }

  /** Accelerated projected gradients over k ≥ 0, with ψ ‖k‖₁ + ½ γ ‖k‖² added. */
  public Plane nonNegative(double psi, double gamma, Plane start, int steps) {
    return matrix.minimise(
        Arrays.stream(right).map(b -> b - psi).toArray(), gamma, start.samples(), steps);
  }

  /** ‖x ∗ k − y‖ / ‖y‖, or 0 where y is 0. */
  public double misfit(Kernel kernel) {
    double[] taps = kernel.taps();
    double[] curved = new double[taps.length];
    matrix.multiply(taps, curved);
    double squared = Doubles.dot(taps, curved) - 2 * Doubles.dot(taps, right) + energy;
    return energy > TINY ? Math.sqrt(Math.max(0, squared) / energy) : 0;
  }

  private void transform(double[] plane, Spectrum out) {
    for (int i = 0; i < plane.length; i++) {
      windowed[i] = window[i] * plane[i];
    }
    fft.forward(windowed, out);
    out.scale(gains);
  }

  /** Fades to 0 at an open border, beyond which both planes are only guesses. */
  private static double[] window(PeriodicGrid grid, double down, double across) {
    Size image = grid.imageSize();
    return Plane.generate(
            grid.size(),
            (row, col) ->
                grid.hasMargin()
                    ? fade(row, image.rows(), down) * fade(col, image.cols(), across)
                    : 1)
        .samples();
  }

  private static double fade(int index, int length, double width) {
    return Math.max(0, Math.min(1, Math.min(index, length - 2 - index) / width));
  }

  private void accumulate(double[] x, double[] y) {
    transform(x, sharp);
    transform(y, blurred);
    auto.addConjugateProduct(sharp, sharp);
    cross.addConjugateProduct(sharp, blurred);
    energy += fft.dot(blurred, blurred);
  }
}
