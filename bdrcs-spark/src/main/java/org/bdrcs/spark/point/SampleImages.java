package org.bdrcs.spark.point;

import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.jspecify.annotations.Nullable;

/**
 * The pictures of one point, for the report. The three images show the same central part, of at
 * most {@link #MAX_SIDE} pixels a side, and are stored in 8 bits.
 *
 * @param kernel the estimate, if the method gave one
 * @param rounds at most {@link #MAX_ROUNDS}, evenly spread, with the first and the last
 */
public record SampleImages(
    Plane sharp,
    Plane blurred,
    Plane restored,
    @Nullable Kernel trueKernel,
    @Nullable Kernel kernel,
    List<Round> rounds) {
  public static final int MAX_SIDE = 384;
  public static final int MAX_ROUNDS = 48;

  /**
   * What the method's observer saw.
   *
   * @param number counted from 1
   */
  public record Round(int number, Kernel kernel, double residual) {}
}
