package org.bdrcs.confidence;

import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.DctDenoiser;

/** How sharp an image's edges are, which depends on the phase that a power spectrum lacks. */
final class EdgeSharpness {
  private static final int[][] DIRECTIONS = {{0, 1}, {1, 0}, {1, 1}, {1, -1}};

  private static final double NOISE_THRESHOLD = 3.5;
  private static final int PLACEMENTS = 8;

  private EdgeSharpness() {}

  /**
   * How abrupt the edges are in the softest of four directions: the 2-norm of steps over one pixel,
   * divided by that of steps over three. A ramp gives ⅓, and a perfect step 1/√3.
   */
  static double abruptness(Plane image, double noise) {
    float[] x = new float[image.size().area()];
    double threshold = NOISE_THRESHOLD * noise + 1e-30;
    new DctDenoiser(image.size()).denoise(Floats.of(image.samples()), threshold, PLACEMENTS, x);
    double least = 1;
    for (int[] direction : DIRECTIONS) {
      int stride = direction[0] * image.cols() + direction[1];
      double near = 0;
      double far = Double.MIN_NORMAL;
      for (int row = 1; row < image.rows() - 2; row++) {
        for (int i = row * image.cols() + 2; i < (row + 1) * image.cols() - 2; i++) {
          double step = x[i + stride] - x[i];
          double longStep = x[i + 2 * stride] - x[i - stride];
          near += step * step;
          far += longStep * longStep;
        }
      }
      least = Math.min(least, Math.sqrt(near / far));
    }
    return least;
  }
}
