package org.bdrcs.kernel;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.NormalisedImage;
import org.bdrcs.solver.PeriodicGrid;
import org.bdrcs.solver.PolarCells;

/**
 * A kernel's cost under the model ∇y = k ∗ (e + t) + ∇n. The edges e come from an {@link
 * L0LatentStep}, and the texture t is Gaussian and is integrated out, which leaves Σ log V + |Y − K
 * E|² / V with the V of a {@link TextureModel}.
 *
 * <p>Edges give the kernel's phase, and the texture its magnitude. Least squares on the edges alone
 * takes the texture for white noise, and so wastes the notches of K, where the data are most exact.
 * A workspace.
 */
public final class MarginalLikelihood {
  /** The gradient by the taps, and the Fisher information in each bin. */
  public record Derivatives(Plane slope, Spectrum curvature) {
    /** Adds another region's derivatives to these, which it returns. */
    public Derivatives add(Derivatives other) {
      Doubles.addScaled(slope.samples(), 1, other.slope.samples());
      curvature.addScaled(1, other.curvature);
      return this;
    }
  }

  private static final double L0_WEIGHT = 5e-4;
  private static final double CONTRAST = 0.03;

  /**
   * The exponent by which the variance follows the local contrast. It is below 1, as the texture's
   * model explains a part of that variation.
   */
  private static final double LOCALITY = 0.5;

  private static final int FIRST_FITS = 6;

  /**
   * The first value of the leak, which stands for the kernel's error. That error is still large.
   */
  private static final double FIRST_LEAK = 0.01;

  /** The highest frequency that counts, in cycles per pixel. */
  private static final double HIGHEST = 0.45;

  private static final int LEAST_TAPER = 20;

  /** The texture is neither Gaussian nor independent of the edges, so its terms count for less. */
  private static final double TEXTURE_WEIGHT = 0.45;

  /** The floor of the spectrum understates noise that demosaicing or compression has coloured. */
  private static final double NOISE_FACTOR = 2;

  private final L0LatentStep latentStep;
  private final FourierSolver solver;
  private final Fft fft;
  private final TextureModel model;
  private boolean fitted;
  private final int[] rings;
  private final float[] window;
  private final double windowEnergy;
  private final float[] toGradient;
  private final float[] fromDivergence;
  private final float[] plane;
  private final Spectrum observed;
  private final Spectrum edges;
  private final Spectrum residual;

  /** For an image in linear light, and kernels of the size of {@code start}. */
  public MarginalLikelihood(Plane blurred, Boundary boundary, double noise, Kernel start) {
    this(normalised(blurred, boundary), noise, start);
  }

  /** For all or a part of an image that is {@link #normalised}. */
  public MarginalLikelihood(NormalisedImage image, double noise, Kernel start) {
    latentStep = new L0LatentStep(image, start);
    solver = latentStep.solver();
    fft = solver.fft();

    rings = PolarCells.of(fft, TextureModel.RINGS, 1);
    window = window(solver.grid(), start.size());

    Floats.multiply(window, latentStep.weights(), window);
    windowEnergy = Floats.dot(window, window);
    double variance = Math.pow(image.gain() * noise * NOISE_FACTOR, 2);
    float[] floor = Floats.generate(fft.bins(), bin -> variance * solver.laplacian()[bin] + 1e-12);
    model = new TextureModel(fft, floor, CONTRAST * CONTRAST, FIRST_LEAK, HIGHEST);
    // A gradient field has one degree of freedom at each frequency, so one plane stands for both.
    toGradient = Floats.generate(fft.bins(), bin -> Math.sqrt(solver.laplacian()[bin]));
    fromDivergence =
        Floats.generate(fft.bins(), bin -> toGradient[bin] > 0 ? 1 / toGradient[bin] : 0);
    plane = new float[window.length];
    edges = fft.newSpectrum();
    residual = fft.newSpectrum();
    observed = fft.newSpectrum();
    observed.set(solver.data());
    observed.scale(toGradient);
    applyWindow(observed);
  }

  /** An image in linear light, on the scale that this likelihood needs. */
  public static NormalisedImage normalised(Plane blurred, Boundary boundary) {
    return NormalisedImage.of(blurred, boundary, CONTRAST, LOCALITY);
  }

  public Fft fft() {
    return fft;
  }

  /** The cost's derivatives at this kernel, with the edges and the texture fitted to it. */
  public Derivatives differentiate(Kernel kernel) {
    updateResidual(kernel);
    float[] periodogram = residual.power();
    Floats.scale(periodogram, 1 / windowEnergy);
    model.fit(periodogram, fitted ? 2 : FIRST_FITS);
    fitted = true;
    float[] precision = model.precision();
    float[] texture = model.texture();
    float[] gain = model.gain();
    float[] ridge = new float[gain.length];
    Spectrum seen = fft.newSpectrum();
    seen.set(edges);
    applyWindow(seen);
    float weight = (float) (TEXTURE_WEIGHT * windowEnergy);
    float[] fisher = seen.power();
    for (int i = 0; i < ridge.length; i++) {
      float share = texture[i] * precision[i];
      ridge[i] = weight * share * (1 - periodogram[i] * precision[i]);
      fisher[i] = fisher[i] * precision[i] + 2 * weight * share * share * gain[i];
    }

    residual.scale(precision);
    applyWindow(residual);
    residual.setConjugateProduct(edges, residual);
    edges.set(solver.transfer());
    edges.scale(ridge);
    residual.addScaled(1, edges);
    double[] slope = new double[kernel.size().area()];
    fft.inverseBox(residual, kernel.size(), slope);
    Spectrum curvature = fft.newSpectrum();
    System.arraycopy(fisher, 0, curvature.re(), 0, fisher.length);
    return new Derivatives(Plane.wrap(kernel.size(), slope), curvature);
  }

  /** Thresholding shrinks and sharpens edges, so each ring of frequencies gets its own gain. */
  private void updateResidual(Kernel kernel) {
    latentStep.select(kernel, L0_WEIGHT).adjoint(plane);
    fft.forward(plane, edges);
    edges.scale(fromDivergence);
    model.setGain(solver.transfer().power());
    residual.setProduct(solver.transfer(), edges);
    applyWindow(residual);
    double[] products = new double[TextureModel.RINGS];
    double[] squares = new double[TextureModel.RINGS];
    float[] re = residual.re();
    float[] im = residual.im();
    float[] precision = model.precision();
    for (int i = 0; i < re.length; i++) {
      products[rings[i]] += precision[i] * (re[i] * observed.re()[i] + im[i] * observed.im()[i]);
      squares[rings[i]] += precision[i] * (re[i] * re[i] + im[i] * im[i]);
    }
    Arrays.setAll(products, ring -> products[ring] / (squares[ring] + 1e-30));
    float[] gains = new float[rings.length];
    for (int bin = 0; bin < gains.length; bin++) {
      gains[bin] = (float) products[rings[bin]];
    }
    edges.scale(gains);
    residual.scale(gains);
    residual.addScaled(-1, observed);
  }

  private void applyWindow(Spectrum spectrum) {
    if (solver.grid().hasMargin()) {
      fft.inverse(spectrum, plane);
      Floats.multiply(plane, window, plane);
      fft.forward(plane, spectrum);
    }
  }

  /** A raised cosine at an open border, near which the edges depend on the guessed margin. */
  private static float[] window(PeriodicGrid grid, Size kernel) {
    double[] down = taper(grid.imageSize().rows(), grid.size().rows(), kernel.rows());
    double[] across = taper(grid.imageSize().cols(), grid.size().cols(), kernel.cols());
    return grid.window(down, across);
  }

  private static double[] taper(int seen, int length, int kernel) {
    double[] taper = new double[length];
    for (int i = 0; i < seen; i++) {
      double depth = (Math.min(i, seen - 1 - i) + 0.5) / (LEAST_TAPER + kernel / 4.0);
      taper[i] = depth < 1 && seen < length ? (1 - Math.cos(Math.PI * depth)) / 2 : 1;
    }
    return taper;
  }
}
