package org.bdrcs.kernel;

import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** Symmetry under a half turn, which uniform motion and defocus have, and most shake has not. */
public final class Symmetry {
  private static final int PADDING = 4;

  /** The least tap, as a share of the largest, and the least mass of an island. */
  private static final double FAINT = 0.03;

  private Symmetry() {}

  /** The nearest symmetric kernel, about this one's centroid. */
  public static Kernel nearest(Kernel kernel) {
    Size box = kernel.size();
    Size roomy =
        new Size(
            Fft.fastLength(box.rows() + 2 * PADDING), Fft.fastLength(box.cols() + 2 * PADDING));
    Centring.Offset centroid = Centring.centroid(kernel);
    Plane centred =
        Centring.shifted(
            kernel.inBox(roomy).toPlane(),
            new Centring.Offset(-centroid.down(), -centroid.right()));
    Plane even = evenPart(KernelShape.nonNegative(centred).inBox(box).toPlane());
    return KernelShape.withoutIslands(KernelShape.thresholded(even, FAINT), FAINT);
  }

  /** The mean of an odd-sized plane and its half turn. */
  public static Plane evenPart(Plane taps) {
    return Plane.generate(
        taps.size(),
        (row, col) ->
            (taps.get(row, col) + taps.get(taps.rows() - 1 - row, taps.cols() - 1 - col)) / 2);
  }
}
