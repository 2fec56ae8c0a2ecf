package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.image.Size;

/** Guesses the size of a kernel from the farthest deep dip of a {@link Cepstrum}. */
public final class KernelExtent {
  private static final double LEAST_SIGNIFICANCE = 5;
  private static final double LEAST_SHARE_OF_DEEPEST = 0.55;
  private static final int LEAST_SIDE = 21;

  /** A kernel's centroid can lie two thirds of its length from one end. */
  private static final double SIDE_PER_EXTENT = 1.35;

  private KernelExtent() {}

  /** A square, odd size that is likely to hold the kernel, and that fits in the image. */
  public static Size likelySize(Cepstrum cepstrum, Size image) {
    double[] depths = cepstrum.depths().samples();
    double[] sizes = Arrays.stream(depths).map(Math::abs).sorted().toArray();
    double spread = sizes[sizes.length / 2] / 0.6745;
    double least =
        Math.max(LEAST_SIGNIFICANCE * spread, LEAST_SHARE_OF_DEEPEST * depths[cepstrum.deepest()]);
    int extent = 0;
    for (int i = 0; i < depths.length; i++) {
      extent = depths[i] > least ? Math.max(extent, cepstrum.lag(i)) : extent;
    }
    int side =
        Math.max(LEAST_SIDE + image.shorterSide() / 64, (int) (SIDE_PER_EXTENT * extent) + 3);
    int most = Math.min(2 * Cepstrum.MOST_LAG, Math.max(1, image.shorterSide() / 2 - 1));
    return Size.square(Math.min(side, most) | 1);
  }
}
