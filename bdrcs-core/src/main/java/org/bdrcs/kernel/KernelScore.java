package org.bdrcs.kernel;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.NormalisedImage;

/**
 * Compares kernels for one image: log E + a log Σ k² + b log Σ √k + c n / N, where E is the cost of
 * the {@link L0LatentStep}, n = (Σ √k)² counts the taps, and N the pixels. Lower is better.
 *
 * <p>E alone prefers no blur (Levin, Weiss, Durand and Freeman 2009). The next two terms stand for
 * the volume that a marginal likelihood would add: they favour an even path over a peak with a
 * halo. The last is the price of free taps. Unlike a spectrum's notches, none needs the blur to be
 * exactly uniform and linear.
 */
public final class KernelScore {
  private static final double L0_WEIGHT = 2.5e-4;

  // Fitted to pick the start that ends nearest the truth, on the tuning sets and simulated cameras.
  private static final double PEAK_WEIGHT = 0.52;
  private static final double HALO_WEIGHT = 0.63;
  private static final double TAP_COST = 2;

  private KernelScore() {}

  public static double of(NormalisedImage image, Kernel kernel) {
    double roots = roots(kernel);
    return Math.log(energy(image, kernel))
        + shape(kernel)
        + TAP_COST * roots * roots / image.scaled().size().area();
  }

  /** E, which is above zero. */
  public static double energy(NormalisedImage image, Kernel kernel) {
    return new L0LatentStep(image, kernel).energy(kernel, L0_WEIGHT) + Double.MIN_NORMAL;
  }

  /** The two middle terms. */
  public static double shape(Kernel kernel) {
    double[] taps = kernel.taps();
    return PEAK_WEIGHT * Math.log(Doubles.dot(taps, taps)) + HALO_WEIGHT * Math.log(roots(kernel));
  }

  private static double roots(Kernel kernel) {
    return Arrays.stream(kernel.taps()).map(Math::sqrt).sum();
  }
}
