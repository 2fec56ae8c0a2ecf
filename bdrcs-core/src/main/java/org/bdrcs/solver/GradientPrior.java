package org.bdrcs.solver;

import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Size;

/**
 * The two priors on a gradient g. The global one is Φ(g) = 2.7 |g| near zero and 6.1e-4 g² + 5
 * beyond, in gray levels of 255. The local one ties g to the blurred image's gradient wherever that
 * image is smooth.
 */
final class GradientPrior {
  private static final double LEVELS = 255;
  private static final double SLOPE = 2.7 * LEVELS;
  private static final double CURVATURE = 6.1e-4 * LEVELS * LEVELS;
  private static final double OFFSET = 5;

  /** Where the two pieces meet. */
  private static final double KNEE = 1.8526 / LEVELS;

  private static final double SMOOTH_DEVIATION = 5 / LEVELS;

  private GradientPrior() {}

  static double cost(double g) {
    return Math.abs(g) <= KNEE ? SLOPE * Math.abs(g) : CURVATURE * g * g + OFFSET;
  }

  /** The g that minimises w Φ(g) + (g − v)²: the better of the minima of the two pieces. */
  static double shrunk(double v, double w) {
    double size = Math.abs(v);
    double near = Math.min(KNEE, Math.max(0, size - w * SLOPE / 2));
    double far = Math.max(KNEE, size / (1 + w * CURVATURE));
    double nearCost = w * SLOPE * near + (near - size) * (near - size);
    double farCost = w * (CURVATURE * far * far + OFFSET) + (far - size) * (far - size);
    return Math.copySign(nearCost <= farCost ? near : far, v);
  }

  /** 1 where the standard deviation in the window is below 5 gray levels, and 0 elsewhere. */
  static float[] smoothMask(float[] image, Fft fft, Size window) {
    float[] sums = Convolution.windowSums(image, fft, window);
    float[] squares =
        Convolution.windowSums(
            Floats.generate(image.length, i -> image[i] * image[i]), fft, window);
    float[] mask = new float[image.length];
    for (int i = 0; i < mask.length; i++) {
      double mean = sums[i] / window.area();
      double variance = squares[i] / window.area() - mean * mean;
      mask[i] = variance < SMOOTH_DEVIATION * SMOOTH_DEVIATION ? 1 : 0;
    }
    return mask;
  }
}
