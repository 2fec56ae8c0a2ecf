package org.bdrcs.estimation;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.KernelFit;
import org.jspecify.annotations.Nullable;

/**
 * The result of one level of a pyramid.
 *
 * @param image the latent image, if the next level is to start from it
 * @param edges the least-squares term of the selected edges, if a refinement may use it
 */
public record Estimate(Kernel kernel, @Nullable Plane image, @Nullable KernelFit edges) {
  public static Estimate of(Kernel kernel) {
    return new Estimate(kernel, null, null);
  }
}
