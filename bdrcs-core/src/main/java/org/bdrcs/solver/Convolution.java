package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/** Convolution in single precision, for the stages of a method. */
public final class Convolution {
  private Convolution() {}

  /** k ∗ x for a periodic x, in which the kernel fits. */
  public static Plane periodic(Plane image, Kernel kernel) {
    Fft fft = Fft.of(image.size());
    Spectrum spectrum = fft.forward(image.samples());
    spectrum.setProduct(spectrum, fft.forwardBox(kernel.taps(), kernel.size()));
    return Floats.toPlane(image.size(), fft.inverse(spectrum));
  }

  /** k ∗ x, with x mirrored beyond its border. */
  public static Plane mirrored(Plane image, Kernel kernel) {
    Size box = kernel.size();
    Size grid =
        new Size(
            Fft.fastLength(image.rows() + box.rows()), Fft.fastLength(image.cols() + box.cols()));
    Region inner = new Region(box.rows() / 2, box.cols() / 2, image.size());
    return periodic(image.mirrorPadded(inner.top(), inner.left(), grid), kernel).crop(inner);
  }

  /** At each sample of a periodic plane, the sum over the odd window that is centred there. */
  public static float[] windowSums(float[] plane, Fft fft, Size window) {
    double[] ones = new double[window.area()];
    Arrays.fill(ones, 1);
    Spectrum spectrum = fft.forward(plane);
    spectrum.setProduct(spectrum, fft.forwardBox(ones, window));
    return fft.inverse(spectrum);
  }
}
