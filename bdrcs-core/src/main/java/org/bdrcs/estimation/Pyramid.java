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
import org.bdrcs.method.ForwardingObserver;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Round;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/** An image and a kernel size at several scales, and the driver of coarse-to-fine estimates. */
public final class Pyramid {
  /** Gives a plane another size. */
  @FunctionalInterface
  public interface Resizer {
    Plane resize(Plane plane, Size size);
  }

  /** The source is the picture that a level is resized from. */
  private record Scale(double factor, Plane source, Size image, Size kernel) {}

  /** Heavy, as the kernel is still coarse. */
  private static final double RESTART_SMOOTHING = 0.02;

  private final Boundary boundary;
  private final List<Scale> scales;

  private final Resizer down;
  private final Resizer up;
  private final Resampler kernelFilter;

  private Pyramid(
      Boundary boundary, List<Scale> scales, Resizer down, Resizer up, Resampler kernelFilter) {
    this.kernelFilter = kernelFilter;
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
        observation.boundary(),
        scales,
        Resampler.BILINEAR::resize,
        Resampler.BICUBIC::resize,
        Resampler.BILINEAR);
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
    return new Pyramid(boundary, fast, down, up, kernelFilter);
  }

  /** This pyramid with one filter for the blurred images and the latent ones. */
  public Pyramid resizedBy(Resizer filter) {
    return new Pyramid(boundary, scales, filter, filter, kernelFilter);
  }

  /** This pyramid with another filter than the bilinear one for enlarging kernels. */
  public Pyramid magnifyingKernelsBy(Resampler filter) {
    return new Pyramid(boundary, scales, down, up, filter);
  }

  /** The problem of a level, from no blur. */
  public Level fresh(int index, Observer observer) {
    Scale scale = scales.get(index);
    Plane blurred = down.resize(scale.source, scale.image);
    return new Level(
        index,
        scale.factor,
        blurred,
        boundary,
        Kernel.identity().inBox(scale.kernel),
        blurred,
        new ForwardingObserver(observer) {
          @Override
          public void round(Round round) {
            super.round(new Round(round.kernel(), round.residual(), scale.factor, round.lifted()));
          }
        });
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
      Level fresh = fresh(index, observer);
      estimates =
          solver.apply(
              index == 0
                  ? List.of(fresh)
                  : estimates.stream().map(coarser -> continued(fresh, coarser)).toList());
      observer.progress(fresh.scale() * fresh.scale());
    }
    return estimates.get(0);
  }

  /** Also recentres the coarser result, so that a kernel that drifts is not cut off. */
  private Level continued(Level fresh, Estimate coarser) {
    Scale from = scales.get(fresh.index() - 1);
    Scale to = scales.get(fresh.index());
    Plane image = coarser.image();
    Kernel kernel =
        KernelShape.magnified(
            Centring.recentred(coarser.kernel()), to.factor / from.factor, to.kernel, kernelFilter);
    if (image == null) {
      image = fresh.blurred();
    } else if (!from.source.equals(to.source)) {
      // The coarser image shows the whole picture and this one a part, so the kernel must restore
      // it.
      FourierSolver solver = fresh.solver(kernel, RESTART_SMOOTHING);
      solver.solveNearEdges(new Gradients(solver.grid().size()), RESTART_SMOOTHING);
      image = solver.result();
    } else {
      Centring.Offset centroid = Centring.centroid(coarser.kernel());
      image =
          image.mirrorPadded(
              (int) Math.rint(centroid.down()), (int) Math.rint(centroid.right()), image.size());
      image = up.resize(image, to.image);
    }
    return fresh.startingFrom(kernel, image);
  }

  private static int kernelSide(int side, double factor) {
    return Math.min(side, Math.max(3, (int) Math.ceil(side * factor - 1e-9) | 1));
  }

  private static int nearbyFast(int length) {
    return Fft.fastLength(length - length / 25);
  }
}
