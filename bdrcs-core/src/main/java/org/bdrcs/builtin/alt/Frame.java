package org.bdrcs.builtin.alt;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.lifted.ImageBasis;

/**
 * The functions of an image basis as a frame: an image x has the coefficients m = L x, and LᵀL is a
 * filter whose spectrum is S. So x = Lᵀm / S at every frequency that the functions cover. A
 * workspace; not thread-safe.
 */
final class Frame {
  /** A frequency counts as not covered where S is below this share of its peak. */
  private static final double UNCOVERED = 1e-6;

  private final ImageBasis basis;
  private final Fft fft;
  private final double[] plane;
  private final float[] response;
  private final float floor;

  Frame(ImageBasis basis, Fft fft) {
    this.basis = basis;
    this.fft = fft;
    plane = new double[fft.size().area()];
    Spectrum spectrum = fft.newSpectrum();
    synthesise(coefficients(Floats.generate(plane.length, i -> i == 0 ? 1 : 0)), spectrum);
    response = Floats.generate(fft.bins(), bin -> Math.max(0, spectrum.re()[bin]));
    floor = (float) (UNCOVERED * Floats.max(response)) + Floats.TINY;
  }

  ImageBasis basis() {
    return basis;
  }

  Fft fft() {
    return fft;
  }

  /** S at each bin. The array is this frame's own. */
  float[] response() {
    return response;
  }

  /** What is added to S before dividing by it. */
  float floor() {
    return floor;
  }

  /** L x, in a new array. */
  double[] coefficients(float[] image) {
    Floats.toDoubles(image, 0, plane, 0, plane.length);
    double[] coefficients = new double[basis.size()];
    basis.analyse(plane, 0, coefficients);
    return coefficients;
  }

  /** Overwrites {@code coefficients} with L x. */
  void analyse(Spectrum image, double[] coefficients) {
    fft.inverse(image, plane);
    Arrays.fill(coefficients, 0);
    basis.analyse(plane, 0, coefficients);
  }

  /** Overwrites {@code out} with Lᵀm. */
  void synthesise(double[] coefficients, Spectrum out) {
    basis.synthesise(coefficients, 0, plane);
    fft.forward(plane, out);
  }

  /** The image Lᵀm / S, which lacks what the functions do not cover, such as its mean. */
  Spectrum image(double[] coefficients) {
    Spectrum image = fft.newSpectrum();
    synthesise(coefficients, image);
    image.scale(Floats.generate(response.length, bin -> 1 / (response[bin] + floor)));
    return image;
  }
}
