package org.bdrcs.refinement;

import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.deconvolution.RichardsonLucy;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelShape;

/**
 * Narrows the path of an estimated kernel. An estimator takes edges for perfect steps, so their own
 * softness ends up in the kernel: even a sharp image yields a small blob.
 */
final class Thinning {
  /** About the blob that a sharp image yields. */
  private static final Kernel SOFTNESS = Kernels.gaussian(5, 0.58);

  private static final int STEPS = 10;
  private static final double LEAST_TAP = 0.002;
  private static final double EXACT_DATA_POWER = 1.5;

  private Thinning() {}

  /** The thinner kernel, of the same size. A blob has no path, and stays as it is. */
  static Kernel of(Kernel kernel, Boundary boundary) {
    if (KernelShape.isBlob(kernel)) {
      return kernel;
    }
    if (boundary == Boundary.CIRCULAR) {
      // A power thins more, but dims a path's faint parts, which only exact data can bring back.
      return Kernel.of(kernel.toPlane().map(tap -> Math.pow(tap, EXACT_DATA_POWER)));
    }
    Size box = kernel.size();
    int padding = SOFTNESS.size().rows() + 1;
    Plane roomy =
        kernel
            .inBox(
                new Size(
                    Fft.fastLength(box.rows() + padding), Fft.fastLength(box.cols() + padding)))
            .toPlane();
    Plane thin = RichardsonLucy.deconvolve(roomy, SOFTNESS, STEPS, Boundary.CIRCULAR);
    return KernelShape.thresholded(thin, LEAST_TAP).inBox(box);
  }
}
