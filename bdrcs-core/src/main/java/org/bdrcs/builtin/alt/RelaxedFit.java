package org.bdrcs.builtin.alt;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.lifted.KernelSupport;
import org.bdrcs.lifted.LeadingPair;
import org.bdrcs.lifted.LiftedOperator;
import org.bdrcs.solver.PeriodicGrid;

/**
 * The constraint A(X) = y, relaxed to noise n of deviation ε and measured on the frame's
 * coefficients: the least value over n of σ ‖L(A(X) + n − y)‖² + ‖n‖² / ε². That is σ ‖W(A(X) −
 * y)‖², with the filter W² = S / (1 + σ ε² S), so the fit never follows the noise however far σ
 * rises.
 *
 * <p>The data are scaled so that the blurred image's coefficients have a mean square of 1 a pixel.
 */
final class RelaxedFit {
  private final Frame frame;
  private final Fft fft;
  private final PeriodicGrid grid;
  private final Size box;
  private final double gain;
  private final double variance;

  /** LᵀL y, which is S times the blurred image. */
  private final Spectrum observed;

  private final Spectrum filter;
  private final Spectrum target;
  private final LiftedOperator<float[]> operator;

  /** A fit to the grid's image. It rewrites the grid's margin. */
  RelaxedFit(Frame frame, PeriodicGrid grid, Size box, double noise) {
    this.frame = frame;
    this.grid = grid;
    this.box = box;
    fft = frame.fft();
    gain = Math.sqrt(grid.imageSize().area()) / Doubles.norm(frame.coefficients(grid.samples()));
    observed = fft.newSpectrum();
    frame.synthesise(coefficients(grid), observed);
    variance = gain * noise * gain * noise;
    filter = fft.newSpectrum();
    target = fft.newSpectrum();
    operator =
        new LiftedOperator<>(
            fft, KernelSupport.whole(box), frame.basis(), grid.hasMargin() ? mask(grid) : null);
    operator.filterBy(filter);
  }

  /** Whether all of the blurred image's coefficients are zero, so that there is nothing to fit. */
  boolean isEmpty() {
    return Double.isInfinite(gain);
  }

  /** The norm of a misfit with this square, over that of the target. */
  double relative(double squaredMisfit) {
    return Math.sqrt(squaredMisfit / fft.dot(target, target));
  }

  /** W A, for the σ that was last set. */
  LiftedOperator<float[]> operator() {
    return operator;
  }

  /** W y, for the σ that was last set. */
  Spectrum target() {
    return target;
  }

  /** W / S at each bin. The operator applies it to Lᵀm, which is S times the image. */
  float[] filter() {
    return filter.re();
  }

  void setSigma(double sigma) {
    float[] response = frame.response();
    float[] gains = filter.re();
    float floor = frame.floor();
    float slack = (float) (sigma * variance);
    for (int bin = 0; bin < gains.length; bin++) {
      float square = (response[bin] + floor) * (1 + slack * response[bin]);
      gains[bin] = 1 / (float) Math.sqrt(square);
    }
    target.set(observed);
    target.scale(gains);
  }

  /** An image's coefficients, on the scale of the fit. */
  double[] coefficients(PeriodicGrid image) {
    double[] coefficients = frame.coefficients(image.samples());
    Doubles.scale(coefficients, gain);
    return coefficients;
  }

  /** The observed part of the image that a read-out gives, on the scale of the input. */
  Plane image(LeadingPair pair) {
    return grid.crop(fft.inverse(spectrum(pair)));
  }

  /** W spreads the unobserved margin into the picture, so the margin must follow the model. */
  void refillMargin(LeadingPair pair) {
    if (grid.hasMargin()) {
      Spectrum model = spectrum(pair);
      model.setProduct(model, fft.forwardBox(pair.taps(), box));
      grid.refillMargin(fft.inverse(model), 1);
      frame.synthesise(coefficients(grid), observed);
    }
  }

  /** Found as a change to the blurred image, which so supplies what the frame does not cover. */
  private Spectrum spectrum(LeadingPair pair) {
    double[] change = coefficients(grid);
    Doubles.addScaled(change, -1, pair.coefficients());
    Spectrum image = fft.forward(grid.samples());
    image.addScaled(-1 / gain, frame.image(change));
    return image;
  }

  /** Leaves out the outermost pixels too, whose filtered values depend most on the margin. */
  private static double[] mask(PeriodicGrid grid) {
    Size seen = grid.imageSize();
    double[] mask = new double[grid.size().area()];
    for (int row = 1; row < seen.rows() - 1 && seen.cols() > 2; row++) {
      int start = row * grid.size().cols();
      Arrays.fill(mask, start + 1, start + seen.cols() - 1, 1);
    }
    return mask;
  }
}
