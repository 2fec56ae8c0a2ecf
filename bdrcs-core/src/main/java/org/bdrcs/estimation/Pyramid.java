package org.bdrcs.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observer;
import org.jspecify.annotations.Nullable;

/** An image and a kernel size at several scales, and the driver of coarse-to-fine estimates. */
public final class Pyramid {
  private record Scale(double factor, Size image, Size kernel) {}

  private final Plane blurred;
  private final Boundary boundary;
  private final List<Scale> scales;

  private Pyramid(Plane blurred, Boundary boundary, List<Scale> scales) {
    this.blurred = blurred;
    this.boundary = boundary;
    this.scales = scales;
  }

  /**
   * Each level is {@code ratio} times as large as the one before, and the first is the smallest at
   * which the kernel is still {@code coarsestSide} long.
   */
  public static Pyramid of(
      Plane blurred, Boundary boundary, Size kernel, double ratio, int coarsestSide) {
    int steps =
        (int) (Math.log((double) kernel.longerSide() / coarsestSide) / Math.log(ratio) + 1e-9);
    List<Scale> scales = new ArrayList<>();
    for (int step = steps; step > 0; step--) {
      double factor = Math.pow(ratio, -step);
      Size small = new Size(kernelSide(kernel.rows(), factor), kernelSide(kernel.cols(), factor));
      int rows = Math.max(small.rows(), (int) Math.round(blurred.rows() * factor));
      int cols = Math.max(small.cols(), (int) Math.round(blurred.cols() * factor));
      scales.add(new Scale(factor, new Size(rows, cols), small));
    }
    scales.add(new Scale(1, blurred.size(), kernel));
    return new Pyramid(blurred, boundary, scales);
  }

  /** A periodic image cannot be padded, so this resizes coarse ones to lengths that are quick. */
  public Pyramid withFastSizes() {
    List<Scale> fast = new ArrayList<>();
    for (Scale scale : scales) {
      Size size = new Size(nearbyFast(scale.image.rows()), nearbyFast(scale.image.cols()));
      boolean resized =
          boundary == Boundary.CIRCULAR && scale.factor < 1 && scale.kernel.fitsIn(size);
      double factor = Math.sqrt((double) size.area() / blurred.size().area());
      fast.add(resized ? new Scale(factor, size, scale.kernel) : scale);
    }
    return new Pyramid(blurred, boundary, fast);
  }

  /** The number of levels. */
  public int depth() {
    return scales.size();
  }

  /**
   * Solves the levels from {@code from} up to, but not including, {@code to}, which is larger.
   *
   * @param start the result of the level before {@code from}, or null to start from no blur
   */
  public Estimate solve(
      @Nullable Estimate start,
      int from,
      int to,
      Observer observer,
      Function<Level, Estimate> solver) {
    Estimate estimate = start;
    int index = from;
    do {
      estimate = solver.apply(level(index, estimate, observer));
      observer.progress(Math.pow(scales.get(index).factor, 2));
    } while (++index < to);
    return estimate;
  }

  /** Also recentres the coarser result, so that a kernel that drifts is not cut off. */
  public Level level(int index, @Nullable Estimate coarser, Observer observer) {
    Scale to = scales.get(index);
    Plane shrunk = Resampler.BILINEAR.resize(blurred, to.image);
    if (coarser == null) {
      return new Level(
          index, to.factor, shrunk, boundary, Kernel.identity().inBox(to.kernel), shrunk, observer);
    }
    Plane image = coarser.image();
    if (image != null) {
      Centring.Offset centroid = Centring.centroid(coarser.kernel());
      image =
          image.mirrorPadded(
              (int) Math.rint(centroid.down()), (int) Math.rint(centroid.right()), image.size());
    }
    Kernel kernel =
        magnified(
            Centring.recentred(coarser.kernel()),
            to.factor / scales.get(index - 1).factor,
            to.kernel);
    return new Level(
        index,
        to.factor,
        shrunk,
        boundary,
        kernel,
        image == null ? shrunk : Resampler.BICUBIC.resize(image, to.image),
        observer);
  }

  /** A kernel magnified about its origin. */
  static Kernel magnified(Kernel kernel, double factor, Size size) {
    Plane taps = kernel.toPlane();
    int originRow = taps.rows() / 2;
    int originCol = taps.cols() / 2;
    return KernelShape.nonNegative(
        Plane.generate(
            size,
            (row, col) ->
                bilinear(
                    taps,
                    (row - size.rows() / 2) / factor + originRow,
                    (col - size.cols() / 2) / factor + originCol)));
  }

  private static int kernelSide(int side, double factor) {
    return Math.min(side, Math.max(3, (int) Math.ceil(side * factor - 1e-9) | 1));
  }

  private static int nearbyFast(int length) {
    return Fft.fastLength(length - length / 25);
  }

  private static double bilinear(Plane plane, double y, double x) {
    double sum = 0;
    for (int row = (int) Math.floor(y); row < y + 1; row++) {
      for (int col = (int) Math.floor(x); col < x + 1; col++) {
        if (row >= 0 && col >= 0 && row < plane.rows() && col < plane.cols()) {
          sum += plane.get(row, col) * (1 - Math.abs(y - row)) * (1 - Math.abs(x - col));
        }
      }
    }
    return sum;
  }
}
