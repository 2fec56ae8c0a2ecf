package org.bdrcs.solver;

import org.bdrcs.base.Cancellation;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;

/**
 * The term ½ ‖M (k ∗ x − y)‖² and its two gradients, for methods that descend. The mask M leaves
 * out what was not observed, so nothing is assumed beyond the border. A workspace; not thread-safe.
 */
public final class DataTerm {
  private final Fft fft;
  private final float[] observed;
  private final float[] mask;
  private final boolean isMasked;
  private final float[] scratch;
  private final Spectrum data;
  private final Spectrum transfer;
  private final Spectrum image;
  private final Spectrum residual;
  private final Spectrum product;

  /** For y = {@code observed}, and a mask of ones and zeros. Set k and x before anything else. */
  public DataTerm(Fft fft, float[] observed, float[] mask) {
    this.fft = fft;
    this.observed = observed;
    this.mask = mask;
    isMasked = Floats.sum(mask) < mask.length;
    scratch = new float[observed.length];
    data = fft.forward(observed);
    transfer = fft.newSpectrum();
    image = fft.newSpectrum();
    residual = fft.newSpectrum();
    product = fft.newSpectrum();
  }

  public void setKernel(Plane taps) {
    fft.forwardBox(taps.samples(), taps.size(), transfer);
  }

  public void setImage(float[] plane) {
    fft.forward(plane, image);
  }

  /** Overwrites {@code out} with the gradient in x. */
  public void imageGradient(float[] out) {
    updateResidual();
    product.setConjugateProduct(transfer, residual);
    fft.inverse(product, out);
  }

  /**
   * One step of iterative shrinkage in place: down the gradient by this step size, and then towards
   * 0 by the threshold. This term holds x before and after, and {@code slope} is overwritten.
   */
  public void shrink(float[] x, float[] slope, double stepSize, double threshold) {
    imageGradient(slope);
    float step = (float) stepSize;
    float cut = (float) threshold;
    for (int i = 0; i < x.length; i++) {
      float moved = x[i] - step * slope[i];
      x[i] = moved - Math.max(-cut, Math.min(cut, moved));
    }
    setImage(x);
  }

  /** Overwrites {@code out}, a box, with the gradient in k. */
  public void kernelGradient(Plane out) {
    updateResidual();
    product.setConjugateProduct(image, residual);
    fft.inverseBox(product, out.size(), out.samples());
  }

  /** Overwrites {@code out} with y where it was observed, and with k ∗ x elsewhere. */
  public void completed(float[] out) {
    product.setProduct(transfer, image);
    fft.inverse(product, out);
    for (int i = 0; i < out.length; i++) {
      out[i] += mask[i] * (observed[i] - out[i]);
    }
  }

  /** ‖M (k ∗ x − y)‖ / ‖y‖, or 0 where y is 0. */
  public double misfit() {
    updateResidual();
    double energy = fft.dot(data, data);
    return energy > 0 ? Math.sqrt(fft.dot(residual, residual) / energy) : 0;
  }

  private void updateResidual() {
    Cancellation.check();
    residual.setProduct(transfer, image);
    if (!isMasked) {
      residual.addScaled(-1, data);
      return;
    }
    fft.inverse(residual, scratch);
    for (int i = 0; i < scratch.length; i++) {
      scratch[i] = mask[i] * (scratch[i] - observed[i]);
    }
    fft.forward(scratch, residual);
  }
}
