package org.bdrcs.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
import org.bdrcs.method.Observer;

/** An image and a kernel size at several scales, and the driver of coarse-to-fine estimates. */
public final class Pyramid {
  /** Gives a plane another size. */
  @FunctionalInterface
  public interface Resizer {
    Plane resize(Plane plane, Size size);
  }

  /** The source is the picture that a level is resized from. */
  private record Scale(double factor, Plane source, Size image, Size kernel) {}

  private final Boundary boundary;
  private final List<Scale> scales;

  private final Resizer down;
  private final Resizer up;

  private Pyramid(Boundary boundary, List<Scale> scales, Resizer down, Resizer up) {
    this.down = down;
    this.up = up;
    this.boundary = boundary;
    this.scales = scales;
  }

  /**
   * Each level is {@code ratio} times as large as the one before, and the first is the smallest at
   * which the kernel is still {@code coarsestSide} long. Levels that an overview of the whole
   * picture can supply are made from it.
   */
  public static Pyramid of(Observation observation, Size kernel, double ratio, int coarsestSide) {
    Overview own = new Overview(observation.blurred(), 1);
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
    return new Pyramid(
        observation.boundary(), scales, Resampler.BILINEAR::resize, Resampler.BICUBIC::resize);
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
    return new Pyramid(boundary, fast, down, up);
  }

  /** This pyramid with one filter for the blurred images and the latent ones. */
  public Pyramid resizedBy(Resizer filter) {
    return new Pyramid(boundary, scales, filter, filter);
  }

  /**
   * Solves each level in turn, and returns the first result of the last.
   *
   * @param solver gets a level's problem for each result of the coarser one, or for no blur at the
   *     first, and returns the results that go on: at least one
   */
  public Estimate solve(Observer observer, Function<List<Level>, List<Estimate>> solver) {
    List<Estimate> estimates = List.of();
    for (int index = 0; index < scales.size(); index++) {
      Scale scale = scales.get(index);
      Plane blurred = down.resize(scale.source, scale.image);
      Level fresh =
          new Level(
              index,
              scale.factor,
              blurred,
              boundary,
              Kernel.identity().inBox(scale.kernel),
              blurred,
              observer);
      estimates =
          solver.apply(
              index == 0
                  ? List.of(fresh)
                  : estimates.stream().map(coarser -> continued(fresh, coarser)).toList());
      observer.progress(scale.factor * scale.factor);
    }
    return estimates.get(0);
  }

  /** Also recentres the coarser result, so that a kernel that drifts is not cut off. */
  private Level continued(Level fresh, Estimate coarser) {
    Scale from = scales.get(fresh.index() - 1);
    Scale to = scales.get(fresh.index());
    Plane image = coarser.image();
    if (image == null || !from.source.equals(to.source)) {
      image = fresh.blurred();
    } else {
      Centring.Offset centroid = Centring.centroid(coarser.kernel());
      image =
          image.mirrorPadded(
              (int) Math.rint(centroid.down()), (int) Math.rint(centroid.right()), image.size());
      image = up.resize(image, to.image);
    }
    return fresh.startingFrom(
        magnified(Centring.recentred(coarser.kernel()), to.factor / from.factor, to.kernel), image);
  }

  /** A kernel magnified about its origin. */
  private static Kernel magnified(Kernel kernel, double factor, Size size) {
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
