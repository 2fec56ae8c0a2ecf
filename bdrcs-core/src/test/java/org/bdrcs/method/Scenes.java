package org.bdrcs.method;

import java.util.Arrays;
import java.util.Random;
import org.bdrcs.blur.Blur;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.solver.Gradients;

/** Seeded images for tests of methods. */
public final class Scenes {
  private Scenes() {}

  /** Overlapping disks of random gray: sharp edges in every direction. */
  public static Plane disks(Size size, long seed) {
    Random random = new Random(seed);
    double[] samples = new double[size.area()];
    Arrays.fill(samples, 0.5);
    for (int disk = 0; disk < 3 + size.area() / 200; disk++) {
      int row = random.nextInt(size.rows());
      int col = random.nextInt(size.cols());
      double radius = 4 + 10 * random.nextDouble();
      double gray = 0.05 + 0.9 * random.nextDouble();
      for (int i = 0; i < samples.length; i++) {
        double distance = Math.hypot(i / size.cols() - row, i % size.cols() - col);
        samples[i] += Math.max(0, Math.min(1, radius - distance)) * (gray - samples[i]);
      }
    }
    return Plane.wrap(size, samples);
  }

  /** White Gaussian noise of unit variance. */
  public static Plane noise(Size size, long seed) {
    return Blur.withNoise(Plane.zeros(size), 1, seed);
  }

  /** The circular convolution by its definition, for taps of any sign. */
  public static Plane convolved(Plane image, Plane taps) {
    return Plane.generate(
        image.size(),
        (row, col) -> {
          double sum = 0;
          for (int r = 0; r < taps.rows(); r++) {
            for (int c = 0; c < taps.cols(); c++) {
              int y = Math.floorMod(row - r + taps.rows() / 2, image.rows());
              int x = Math.floorMod(col - c + taps.cols() / 2, image.cols());
              sum += taps.get(r, c) * image.get(y, x);
            }
          }
          return sum;
        });
  }

  /** The samples as the solvers hold them. */
  public static float[] floats(Plane plane) {
    return Floats.of(plane.samples());
  }

  public static Gradients gradients(Plane plane) {
    return Gradients.of(plane.size(), floats(plane));
  }
}
