package org.bdrcs.kernel;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.PeriodicGrid;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares term of a kernel step, ½ ‖x ∗ k − y‖² = ½ kᵀAk − bᵀk + ½ c, for gradient fields
 * x and y and k of a given size, and three ways to minimise it. A workspace; not thread-safe.
 */
public final class KernelFit {
  private static final double TINY = 1e-30;

  private final Fft fft;
  private final PeriodicGrid grid;
  private final Size box;
  private final ToeplitzMatrix matrix;
  private final Spectrum sharp;
  private final Spectrum auto;
  private final Spectrum cross;

  /** The two derivatives of y, times the weights of the frequencies. */
  private final Spectrum blurredAcross;

  private final Spectrum blurredDown;

  /** Whether those are of the grid's image, which stays the same inside the window. */
  private boolean holdsImage;

  private final double[] right;
  private final float[] window;
  private final float[] windowed;
  private float @Nullable [] weights;
  private double energy;

  /** For planes on this solver's grid. */
  public KernelFit(FourierSolver solver, Size box) {
    this(solver, box, 0.5);
  }

  /** As above, with an open border faded over this share of the kernel's side, and not half. */
  public KernelFit(FourierSolver solver, Size box, double fade) {
    grid = solver.grid();
    window =
        grid.hasMargin()
            ? grid.window(
                fade(grid.imageSize().rows(), fade * box.rows()),
                fade(grid.imageSize().cols(), fade * box.cols()))
            : grid.mask();
    windowed = new float[window.length];
    fft = solver.fft();
    this.box = box;
    matrix = new ToeplitzMatrix(fft, box);
    sharp = fft.newSpectrum();
    blurredAcross = fft.newSpectrum();
    blurredDown = fft.newSpectrum();
    auto = fft.newSpectrum();
    cross = fft.newSpectrum();
    right = new double[box.area()];
  }

  /** Weighs each frequency of the squared residual, from the next {@code set} on. */
  public void setWeights(float[] binWeights) {
    weights = binWeights;
    holdsImage = false;
  }

  /** Weighs each pixel's residual, from the next {@code set} on. The weights must be smooth. */
  public void weighPixels(float[] pixelWeights) {
    Floats.multiply(window, pixelWeights, window);
    holdsImage = false;
  }

  /** Takes y from the grid's image. */
  public void set(Gradients x) {
    if (!holdsImage) {
      setBlurred(grid.gradients());
      holdsImage = true;
    }
    setSharp(x);
  }

  /** Takes x from this image, and y from the grid's. */
  public void set(float[] sharpImage) {
    set(Gradients.of(grid.size(), sharpImage));
  }

  public void set(Gradients x, Gradients y) {
    setBlurred(y);
    setSharp(x);
  }

  /**
   * Takes x and y from the values of this image and the grid's, less y's mean, and not from their
   * gradients. The border is not faded, which would add steps of its own, so y's margin must agree
   * with the model.
   */
  public void setIntensities(float[] sharpImage) {
    float[] blurredImage = grid.samples();
    double mean = Floats.sum(blurredImage) / blurredImage.length;
    Floats.setAll(windowed, i -> sharpImage[i] - mean);
    fft.forward(windowed, sharp);
    Floats.setAll(windowed, i -> blurredImage[i] - mean);
    fft.forward(windowed, cross);
    energy = fft.dot(cross, cross);
    holdsImage = false;
    auto.setConjugateProduct(sharp, sharp);
    cross.setConjugateProduct(sharp, cross);
    fft.inverseBox(cross, box, right);
    matrix.set(auto, false);
  }

  /** The energy of x, which is the diagonal of A. */
  public double edgeEnergy() {
    return matrix.diagonal();
  }

  /** The minimiser with ½ γ ‖k‖² added and no limit on its size, by one division, then cropped. */
  public Plane closedForm(double gamma) {
    float[] inverse = Floats.generate(fft.bins(), bin -> 1 / (auto.re()[bin] + gamma + TINY));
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

  /** This term with ½ γ ‖k‖² added, valid until the next {@code set}. */
  public Quadratic withRidge(double gamma) {
    return new Quadratic(matrix, gamma, right);
  }

  /** ‖x ∗ k − y‖ / ‖y‖, or 0 where y is 0. */
  public double misfit(Kernel kernel) {
    double[] taps = kernel.taps();
    double[] curved = new double[taps.length];
    matrix.multiply(taps, curved);
    double squared = Doubles.dot(taps, curved) - 2 * Doubles.dot(taps, right) + energy;
    return energy > TINY ? Math.sqrt(Math.max(0, squared) / energy) : 0;
  }

  private void setBlurred(Gradients y) {
    holdsImage = false;
    energy = weighted(y.across(), blurredAcross) + weighted(y.down(), blurredDown);
  }

  /** Overwrites {@code out} with the weighted transform, and returns the weighted energy. */
  private double weighted(float[] plane, Spectrum out) {
    transform(plane);
    out.set(sharp);
    if (weights != null) {
      out.scale(weights);
    }
    return fft.dot(sharp, out);
  }

  private void setSharp(Gradients x) {
    transform(x.across());
    auto.setConjugateProduct(sharp, sharp);
    cross.setConjugateProduct(sharp, blurredAcross);
    transform(x.down());
    auto.addConjugateProduct(sharp, sharp);
    cross.addConjugateProduct(sharp, blurredDown);
    if (weights != null) {
      Floats.multiply(auto.re(), weights, auto.re());
    }
    fft.inverseBox(cross, box, right);
    matrix.set(auto, false);
  }

  private void transform(float[] plane) {
    Floats.multiply(window, plane, windowed);
    fft.forward(windowed, sharp);
  }

  /** Fades to 0 at an open border, beyond which both planes are only guesses. */
  private static double[] fade(int length, double width) {
    double[] fade = new double[length];
    Arrays.setAll(fade, i -> Math.max(0, Math.min(1, Math.min(i, length - 2 - i) / width)));
    return fade;
  }
}
