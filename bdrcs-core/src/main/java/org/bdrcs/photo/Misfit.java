package org.bdrcs.photo;

import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.method.Verdict;
import org.bdrcs.solver.PeriodicGrid;

/**
 * How badly a restored image explains its input: the error of blurring it again, beyond the noise,
 * as a share of the input's contrast.
 *
 * <p>Most kernels can be inverted exactly, whether they are right or not. A wrong one then needs
 * negative light, so that is first cut off, but for the faint rings around bright points.
 */
public final class Misfit {
  /**
   * Above this, a kernel is not the image's. True kernels stay under 0.01 with total variation, on
   * photographs, text and stars.
   */
  private static final double LIMIT = 0.04;

  /** A prior may leave this many standard deviations of the noise unexplained. */
  private static final double NOISE_ALLOWANCE = 2;

  /** The first ring of a band-limited point, 2 J₁(r) / r, is 13% as deep as the point is high. */
  private static final double RING = 0.15;

  /** So little of a kernel's weight may bring light from beyond the border. */
  private static final double FAINT = 0.01;

  private Misfit() {}

  /**
   * The verdict on a known kernel's result. If it does not fit, total variation tries too, which
   * tells a wrong kernel from a method that smooths much.
   *
   * @param input with black at 0, as the result has
   * @param noise the input's standard deviation
   */
  public static Verdict judge(
      Picture input,
      Picture result,
      Region region,
      Kernel kernel,
      Boundary boundary,
      double noise) {
    Region part = kernel.size().fitsIn(region.size()) ? region : Region.whole(input.size());

    if (of(input, part, result.luminance(part), kernel, boundary, noise) <= LIMIT) {
      return Verdict.RESTORED;
    }
    Plane best =
        TotalVariation.deconvolve(
            input.luminance(part), kernel, TotalVariation.weightFor(noise), boundary);
    return of(input, part, best, kernel, boundary, noise) <= LIMIT
        ? Verdict.MILD
        : Verdict.UNTRUSTED;
  }

  private static double of(
      Picture input,
      Region region,
      Plane restored,
      Kernel kernel,
      Boundary boundary,
      double noise) {
    int core = (int) Math.ceil(2 * KernelMoments.of(kernel).spread());
    Plane deepest = BoxFilter.minimum(restored.map(sample -> -RING * Math.max(0, sample)), core);
    Plane light =
        Plane.generate(
            restored.size(), (row, col) -> Math.max(restored.get(row, col), deepest.get(row, col)));
    Plane model = blurred(light, kernel, boundary);
    Plane data = input.luminance(region);
    Plane weights = Opacity.varies(input) ? Opacity.weights(input, region) : data.map(any -> 1);
    // Beyond an open border the scene is unknown, so the pixels that it reaches do not count.
    boolean open = boundary == Boundary.OPEN;
    int top = open ? Math.min(reach(kernel, true), (data.rows() - 1) / 2) : 0;
    int left = open ? Math.min(reach(kernel, false), (data.cols() - 1) / 2) : 0;
    double mean = data.mean();
    double total = 0;
    double error = 0;
    double contrast = 0;
    for (int row = top; row < data.rows() - top; row++) {
      for (int col = left; col < data.cols() - left; col++) {
        double weight = weights.get(row, col);
        total += weight;
        error += weight * Math.pow(model.get(row, col) - data.get(row, col), 2);
        contrast += weight * Math.pow(data.get(row, col) - mean, 2);
      }
    }
    double excess = error - total * Math.pow(NOISE_ALLOWANCE * noise, 2);
    // A flat image has no contrast but rounding.
    return excess <= 0 ? 0 : Math.sqrt(excess / (contrast + total * 1e-6));
  }

  /** How far from the origin the kernel reaches along one axis, but for its faint end. */
  private static int reach(Kernel kernel, boolean down) {
    int cols = kernel.size().cols();
    int origin = (down ? kernel.size().rows() : cols) / 2;
    double[] taps = kernel.taps();
    double[] byDistance = new double[origin + 1];
    for (int i = 0; i < taps.length; i++) {
      byDistance[Math.abs((down ? i / cols : i % cols) - origin)] += taps[i];
    }
    int reach = origin;
    for (double beyond = byDistance[reach]; beyond < FAINT; beyond += byDistance[reach]) {
      reach--;
    }
    return reach;
  }

  /** In single precision, as the solvers have just warmed that code up. */
  private static Plane blurred(Plane image, Kernel kernel, Boundary boundary) {
    PeriodicGrid grid = PeriodicGrid.of(image, kernel.size(), boundary);
    Fft fft = Fft.of(grid.size());
    float[] samples = grid.samples();
    Spectrum spectrum = fft.newSpectrum();
    fft.forward(samples, spectrum);
    spectrum.setProduct(fft.forwardBox(kernel.taps(), kernel.size()), spectrum);
    fft.inverse(spectrum, samples);
    return grid.crop(samples);
  }
}
