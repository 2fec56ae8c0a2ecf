package org.bdrcs.builtin.alt;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.ToeplitzMatrix;
import org.bdrcs.lifted.Factors;
import org.bdrcs.lifted.SparsityPenalty;
import org.bdrcs.optimize.Preconditioner;

/**
 * The inverse of the Lagrangian's Gauss–Newton matrix at the leading columns (z, h), by block
 * elimination. With the columns' weights replaced by their mean μ, the image's block is the filter
 * D = σ W² |K|² + μ S. Its Schur complement is a Toeplitz matrix on the taps with the symbol σ W²
 * |X|² μ S / D, which is inverted as a circulant one. K and X are the spectra of the kernel and the
 * image.
 *
 * <p>Every direction that it returns has the form L x. So the coefficients always stay those of an
 * image, although a redundant frame has more of them than pixels. A workspace; not thread-safe.
 */
final class SchurPreconditioner implements Preconditioner {
  private final Frame frame;
  private final Fft fft;
  private final Size box;
  private final ToeplitzMatrix complement;
  private final float[] inverseImageBlock;

  /** D⁻¹ times the block that joins the image to the kernel. */
  private final Spectrum coupling;

  private final Spectrum image;
  private final Spectrum work;
  private final double[] scales;
  private final double[] taps;
  private final double[] coefficients;
  private double ridge;

  SchurPreconditioner(Frame frame, Size box) {
    this.frame = frame;
    this.box = box;
    fft = frame.fft();
    complement = new ToeplitzMatrix(fft, box);
    inverseImageBlock = new float[fft.bins()];
    coupling = fft.newSpectrum();
    image = fft.newSpectrum();
    work = fft.newSpectrum();
    scales = new double[box.area()];
    taps = new double[box.area()];
    coefficients = new double[frame.basis().size()];
  }

  /** Follows the factors and the weights, where {@code filter} is W / S. */
  void update(
      Factors at, double sigma, float[] filter, SparsityPenalty rows, SparsityPenalty columns) {
    double[] z = at.z()[0];
    double[] h = at.h()[0];
    double meanWeight = Doubles.sum(columns.diagonal()) / h.length;
    float mu = (float) (1 + Doubles.dot(z, z) * meanWeight + rows.weightedSquare(z));
    ridge = 1 + columns.weightedSquare(h);

    fft.forwardBox(z, box, work);
    frame.synthesise(h, image);
    coupling.setConjugateProduct(work, image);
    float[] kernelPower = work.power();
    float[] imagePower = image.power();
    float[] response = frame.response();
    float[] shares = new float[response.length];
    work.clear();
    for (int bin = 0; bin < response.length; bin++) {
      float fit = (float) sigma * filter[bin] * filter[bin];
      float prior = mu * (response[bin] + frame.floor());
      inverseImageBlock[bin] = 1 / (fit * response[bin] * response[bin] * kernelPower[bin] + prior);
      shares[bin] = fit * response[bin] * inverseImageBlock[bin];
      work.re()[bin] = fit * imagePower[bin] * (prior * inverseImageBlock[bin]);
    }
    coupling.scale(shares);
    complement.set(work, true);

    // The dropped rows' weights are not the same for each tap, so they only rescale the taps.
    double diagonal = complement.diagonal() + ridge;
    double imageSquare = Doubles.dot(h, h);
    Arrays.setAll(scales, k -> Math.sqrt(diagonal / (diagonal + rows.diagonal()[k] * imageSquare)));
  }

  @Override
  public void apply(double[] vector) {
    for (int start = 0; start < vector.length; start += taps.length + coefficients.length) {
      // The spare columns are small, so they borrow the leading pair's blocks but are not coupled.
      double coupled = start == 0 ? 1 : 0;
      System.arraycopy(vector, start + taps.length, coefficients, 0, coefficients.length);
      frame.synthesise(coefficients, image);

      work.setConjugateProduct(coupling, image);
      fft.inverseBox(work, box, taps);
      for (int k = 0; k < taps.length; k++) {
        taps[k] = scales[k] * (vector[start + k] - coupled * taps[k]);
      }
      complement.solveAsCirculant(taps, ridge, taps);
      for (int k = 0; k < taps.length; k++) {
        taps[k] *= scales[k];
      }
      System.arraycopy(taps, 0, vector, start, taps.length);

      fft.forwardBox(taps, box, work);
      work.setProduct(work, coupling);
      image.scale(inverseImageBlock);
      image.addScaled(-coupled, work);
      frame.analyse(image, coefficients);
      System.arraycopy(coefficients, 0, vector, start + taps.length, coefficients.length);
    }
  }
}
