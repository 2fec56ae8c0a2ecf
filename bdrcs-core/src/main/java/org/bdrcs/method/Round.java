package org.bdrcs.method;

import java.util.function.Supplier;
import org.bdrcs.base.Internal;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * All that a method can tell of a round of its estimate.
 *
 * @param residual as in {@link Observer#round(Kernel, double)}
 * @param scale the size of the image that the kernel is for, as a share of the full size
 * @param lifted null unless the method solves for the lifted matrix. It can be asked only while the
 *     observer is being called.
 */
@Internal
public record Round(
    Kernel kernel, double residual, double scale, @Nullable Supplier<Lifted> lifted) {
  /**
   * The state of a lifted solver, whose matrix X is near the product of the kernel and the
   * coefficients.
   *
   * @param objective the value of what the round minimised
   * @param image what the coefficients stand for
   * @param coefficients one row, with the whole basis
   */
  public record Lifted(double objective, Plane image, Plane coefficients) {
    public static Lifted of(double objective, Plane image, double[] coefficients) {
      return new Lifted(
          objective, image, Plane.wrap(new Size(1, coefficients.length), coefficients));
    }
  }
}
