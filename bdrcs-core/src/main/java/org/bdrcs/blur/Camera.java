package org.bdrcs.blur;

import java.io.Serializable;
import java.util.Random;
import org.bdrcs.base.Internal;
import org.bdrcs.image.Plane;
import org.jspecify.annotations.Nullable;

/**
 * A camera's response: a stored value v stands for the light L = exposure · v^gamma, and the light
 * L is stored as min(L, 1)^(1 / gamma).
 *
 * @param gamma 1 for a linear file, and 2.2 for an ordinary photograph
 * @param exposure the gain in linear light; above 1, highlights are clipped after the blur
 * @param jpeg the quality from 1 to 100, or null for no compression
 */
@Internal
public record Camera(double gamma, double exposure, @Nullable Integer jpeg)
    implements Serializable {
  /** Read noise's share of the variance at mid-gray: about 2 electrons against a signal of 500. */
  private static final double READ_SHARE = 0.01;

  private static final double MID_GRAY = 0.5;

  public Camera {
    Kernels.require("the camera's gamma", gamma, 0.2, 5);
    Kernels.require("the camera's exposure", exposure, 0.001, 1000);
    if (jpeg != null) {
      Kernels.require("the camera's JPEG quality", jpeg, 1, 100);
    }
  }

  Plane light(Plane stored) {
    return stored.map(value -> exposure * Math.pow(Math.max(0, value), gamma));
  }

  /**
   * Adds Gaussian noise of variance a · L + b, for shot and read noise, scaled so that a stored
   * mid-gray gets the standard deviation {@code sigma}.
   */
  Plane withNoise(Plane light, double sigma, long seed) {
    double gray = Math.pow(MID_GRAY, gamma);
    double atGray = sigma * gamma * gray / MID_GRAY;
    Random random = new Random(seed);
    return light.map(
        value -> {
          double variance = (1 - READ_SHARE) * Math.max(0, value) / gray + READ_SHARE;
          return value + atGray * Math.sqrt(variance) * random.nextGaussian();
        });
  }

  Plane stored(Plane light) {
    return light.map(value -> Math.pow(Math.max(0, Math.min(1, value)), 1 / gamma));
  }
}
