package org.bdrcs.estimation;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.analysis.Overview;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;

/** An image and a kernel size at several scales, from the coarsest to the full size. */
public record Pyramid(Boundary boundary, List<Scale> scales) {
  /** One level. The source is the picture that it is resized from. */
  public record Scale(double factor, Plane source, Size image, Size kernel) {}

  /**
   * Each level is {@code ratio} times as large as the one before, and the first is the smallest at
   * which the kernel is still {@code coarsestSide} long. Levels that an overview of the whole
   * picture can supply are made from it.
   */
  public static Pyramid of(Observation observation, Size kernel, double ratio, int coarsestSide) {
    Overview own = Overview.of(observation.blurred());
    int steps =
        (int) (Math.log((double) kernel.longerSide() / coarsestSide) / Math.log(ratio) + 1e-9);
    List<Scale> scales = new ArrayList<>();
    for (int step = steps; step > 0; step--) {
      double factor = Math.pow(ratio, -step);
      Overview source =
          observation.overview().filter(whole -> whole.scale() > factor - 1e-9).orElse(own);
      Size small = new Size(kernelSide(kernel.rows(), factor), kernelSide(kernel.cols(), factor));
      int rows =
          Math.max(small.rows(), (int) Math.round(source.image().rows() * factor / source.scale()));
      int cols =
          Math.max(small.cols(), (int) Math.round(source.image().cols() * factor / source.scale()));
      scales.add(new Scale(factor, source.image(), new Size(rows, cols), small));
    }
    scales.add(new Scale(1, own.image(), own.image().size(), kernel));
    return new Pyramid(observation.boundary(), scales);
  }

  /** A periodic image cannot be padded, so this resizes coarse ones to lengths that are quick. */
  public Pyramid withFastSizes() {
    List<Scale> fast = new ArrayList<>();
    for (Scale scale : scales) {
      Size size = new Size(nearbyFast(scale.image.rows()), nearbyFast(scale.image.cols()));
      boolean resized =
          boundary == Boundary.CIRCULAR && scale.factor < 1 && scale.kernel.fitsIn(size);
      double factor = Math.sqrt((double) size.area() / scale.source.size().area());
      fast.add(resized ? new Scale(factor, scale.source, size, scale.kernel) : scale);
    }
    return new Pyramid(boundary, fast);
  }

  /** A kernel of the level before this one, recentred so that one that drifts is not cut off. */
  public Kernel magnified(Kernel coarser, int index, Resampler filter) {
    Scale to = scales.get(index);
    return KernelShape.magnified(
        Centring.recentred(coarser), to.factor / scales.get(index - 1).factor, to.kernel, filter);
  }

  private static int kernelSide(int side, double factor) {
    return Math.min(side, Math.max(3, (int) Math.ceil(side * factor - 1e-9) | 1));
  }

  private static int nearbyFast(int length) {
    return Fft.fastLength(length - length / 25);
  }
}
