package org.bdrcs.kernel;

import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.L0LatentStep;

/**
 * Compares kernels for one image: log(‖k ∗ x − y‖² + μ ‖∇x‖₀) + c · log ‖k‖², with x the ℓ0 latent
 * image. Lower is better.
 *
 * <p>The first term alone prefers no blur (Levin, Weiss, Durand and Freeman 2009). The second
 * stands for the volume that a marginal likelihood would add. Unlike a spectrum's notches, neither
 * term needs the blur to be exactly uniform and linear.
 */
public final class KernelScore {
  private static final double EDGE_COST = 8e-4;

  /** Fitted to pick the start that ends nearest the truth, on Lai's tuning part and on shakes. */
  private static final double SPREAD_WEIGHT = 0.28;

  private KernelScore() {}

  public static double of(Plane blurred, Kernel kernel, Boundary boundary) {
    double energy = new L0LatentStep(blurred, kernel, boundary).energy(kernel, EDGE_COST);
    double[] taps = kernel.taps();
    return Math.log(energy + Double.MIN_NORMAL) + SPREAD_WEIGHT * Math.log(Doubles.dot(taps, taps));
  }
}
