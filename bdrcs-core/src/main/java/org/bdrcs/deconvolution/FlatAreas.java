package org.bdrcs.deconvolution;

import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * Takes ringing out of flat areas. Where the blurred image is flat, the sharp one is too (Shan, Jia
 * and Agarwala 2008), so whatever deconvolution has put there came from an error elsewhere.
 */
final class FlatAreas {
  private static final int SMOOTHING_REACH = 2;
  private static final int LEAST_REACH = 3;
  private static final int KERNEL_PER_REACH = 8;

  private FlatAreas() {}

  /**
   * The restored image, faded into the smoothed blurred one where that is flat.
   *
   * @param slope the gradient, in values per pixel, below which an area counts as flat
   */
  static Plane derung(Plane restored, Plane blurred, Size kernel, double slope) {
    Plane smooth = BoxFilter.mean(blurred, SMOOTHING_REACH);
    double[] x = smooth.samples();
    int cols = smooth.cols();
    double[] squares = new double[x.length];
    for (int row = 0; row < smooth.rows() - 1; row++) {
      for (int i = row * cols; i < (row + 1) * cols - 1; i++) {
        double across = (x[i + 1] - x[i]) / slope;
        double down = (x[i + cols] - x[i]) / slope;
        squares[i] = across * across + down * down;
      }
    }
    int reach = Math.max(LEAST_REACH, kernel.longerSide() / KERNEL_PER_REACH);
    double[] activity = BoxFilter.mean(Plane.wrap(smooth.size(), squares), reach).samples();
    double[] sharp = restored.samples();
    for (int i = 0; i < x.length; i++) {
      double square = activity[i] * activity[i];
      x[i] += square / (1 + square) * (sharp[i] - x[i]);
    }
    return smooth;
  }
}
