package org.bdrcs.blur;

import java.util.Random;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Transform;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/** The model y = k ∗ x + n, run forwards. */
public final class Blur {
  private Blur() {}

  /**
   * The convolution, of the image's size. Beyond an open border the image is taken as mirrored; a
   * benchmark uses {@link #valid} instead, which needs no such assumption.
   *
   * @throws InvalidInputException if the kernel is larger than the image
   */
  public static Plane apply(Plane sharp, Kernel kernel, Boundary boundary) {
    requireFit(kernel.size(), sharp.size());
    if (boundary == Boundary.CIRCULAR) {
      return convolve(sharp, kernel);
    }
    int padding = kernel.size().longerSide() / 2;
    return convolvePadded(sharp.mirrorPadded(padding), kernel)
        .crop(new Region(padding, padding, sharp.size()));
  }

  /** The part of the convolution that needs nothing from beyond the border. */
  public static Plane valid(Plane sharp, Kernel kernel) {
    Region valid = validRegion(sharp.size(), kernel.size());
    return convolvePadded(sharp, kernel).crop(valid);
  }

  /** The part of the sharp image that {@link #valid} shows. */
  public static Region validRegion(Size image, Size kernel) {
    requireFit(kernel, image);
    return new Region(
        (kernel.rows() - 1) / 2,
        (kernel.cols() - 1) / 2,
        new Size(image.rows() - kernel.rows() + 1, image.cols() - kernel.cols() + 1));
  }

  /** The image plus white Gaussian noise of this standard deviation. Nothing is clipped. */
  public static Plane withNoise(Plane image, double sigma, long seed) {
    Random random = new Random(seed);
    return sigma == 0 ? image : image.map(value -> value + sigma * random.nextGaussian());
  }

  /** The image as a file of this many bits would hold it: clipped to 0..1, and rounded. */
  public static Plane rounded(Plane image, int bits) {
    double levels = Math.pow(2, bits) - 1;
    return image.map(value -> Math.rint(Math.min(1, Math.max(0, value)) * levels) / levels);
  }

  /**
   * Checks that a kernel fits in an image.
   *
   * @throws InvalidInputException if it does not
   */
  public static void requireFit(Size kernel, Size image) {
    if (!kernel.fitsIn(image)) {
      throw new InvalidInputException(
          "the kernel, " + kernel + ", is larger than the image, " + image + "; use a smaller one");
    }
  }

  /** Convolution on a larger grid that transforms quickly; right only away from the border. */
  private static Plane convolvePadded(Plane image, Kernel kernel) {
    Plane grid = Plane.zeros(new Size(Fft.fastLength(image.rows()), Fft.fastLength(image.cols())));
    for (int row = 0; row < image.rows(); row++) {
      System.arraycopy(
          image.samples(), row * image.cols(), grid.samples(), row * grid.cols(), image.cols());
    }
    return convolve(grid, kernel);
  }

  private static Plane convolve(Plane image, Kernel kernel) {
    Transform<double[]> fft = Transform.inDouble(image.size());
    Bins<double[]> spectrum = fft.forward(image.samples());
    spectrum.setProduct(spectrum, fft.forwardBox(kernel.taps(), kernel.size()));
    Plane blurred = Plane.zeros(image.size());
    fft.inverse(spectrum, blurred.samples());
    return blurred;
  }
}
