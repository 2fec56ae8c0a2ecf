package org.bdrcs.estimation;

import java.util.function.Function;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.method.ForwardingObserver;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Round;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/**
 * Solves each level of a {@link Pyramid} in turn, from the kernel and the image of the one before.
 *
 * @param down makes the blurred images
 * @param up enlarges latent images
 * @param kernelFilter enlarges kernels
 */
public record CoarseToFine(Pyramid pyramid, Resizer down, Resizer up, Resampler kernelFilter) {
  /** Gives a plane another size. */
  @FunctionalInterface
  public interface Resizer {
    Plane resize(Plane plane, Size size);
  }

  /**
   * The prior's weight when a level restores its image afresh. It is large, as the kernel is rough.
   */
  private static final double RESTART_SMOOTHING = 0.02;

  /** With the usual filters. */
  public CoarseToFine(Pyramid pyramid) {
    this(pyramid, Resampler.BILINEAR::resize, Resampler.BICUBIC::resize, Resampler.BILINEAR);
  }

  /** With one filter for the blurred images and the latent ones. */
  public CoarseToFine resizedBy(Resizer filter) {
    return new CoarseToFine(pyramid, filter, filter, kernelFilter);
  }

  public CoarseToFine magnifyingKernelsBy(Resampler filter) {
    return new CoarseToFine(pyramid, down, up, filter);
  }

  /** The problem of a level, from no blur. */
  public Level fresh(int index, Observer observer) {
    Pyramid.Scale scale = pyramid.scales().get(index);
    Plane blurred = down.resize(scale.source(), scale.image());
    return new Level(
        index,
        scale.factor(),
        blurred,
        pyramid.boundary(),
        Kernel.identity().inBox(scale.kernel()),
        blurred,
        new ForwardingObserver(observer) {
          @Override
          public void round(Round round) {
            super.round(
                new Round(round.kernel(), round.residual(), scale.factor(), round.lifted()));
          }
        });
  }

  /** The result of the last level. */
  public Estimate solve(Observer observer, Function<Level, Estimate> solver) {
    Level level = fresh(0, observer);
    while (true) {
      Estimate estimate = solver.apply(level);
      observer.progress(level.scale() * level.scale());
      if (level.index() == pyramid.scales().size() - 1) {
        return estimate;
      }
      level = continued(fresh(level.index() + 1, observer), estimate);
    }
  }

  private Level continued(Level fresh, Estimate coarser) {
    Pyramid.Scale from = pyramid.scales().get(fresh.index() - 1);
    Pyramid.Scale to = pyramid.scales().get(fresh.index());
    Plane image = coarser.image();
    Kernel kernel = pyramid.magnified(coarser.kernel(), fresh.index(), kernelFilter);
    if (image == null) {
      image = fresh.blurred();
    } else if (!from.source().equals(to.source())) {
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
      image = up.resize(image, to.image());
    }
    return fresh.startingFrom(kernel, image);
  }
}
