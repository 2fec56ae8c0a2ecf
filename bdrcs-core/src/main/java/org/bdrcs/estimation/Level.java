package org.bdrcs.estimation;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Observer;
import org.bdrcs.solver.FourierSolver;

/**
 * The problem at one level of a pyramid.
 *
 * @param index the level's number, from 0 at the coarsest
 * @param scale the size of this level, as a share of the full size
 * @param kernel the coarser level's kernel, enlarged; at the first level, the identity
 * @param image the coarser level's latent image, enlarged; or else the blurred image
 */
public record Level(
    int index,
    double scale,
    Plane blurred,
    Boundary boundary,
    Kernel kernel,
    Plane image,
    Observer observer) {
  private static final double TUNED_SIDE = 256;
  private static final double CROWDING_GROWTH = 0.6;

  public boolean isLast() {
    return scale == 1;
  }

  /** This level from another start. */
  public Level startingFrom(Kernel start, Plane latent) {
    return new Level(index, scale, blurred, boundary, start, latent, observer);
  }

  /**
   * The full image's area in units of 256² pixels, and at least 1. A kernel's fit has that many
   * times the terms, and draws the kernel to a peak unless the weight of ‖k‖² grows alike.
   */
  public double relativeArea() {
    return Math.max(1, blurred.size().area() / Math.pow(TUNED_SIDE * scale, 2));
  }

  /**
   * A factor for an image prior's weight, which is 1 at the last level and in small images. The
   * coarse levels of a large one are crowded with detail, which passes for edges and holds a long
   * kernel back.
   */
  public double crowding() {
    return Math.min(Math.sqrt(relativeArea()), Math.pow(scale, -CROWDING_GROWTH));
  }

  /** The starting kernel, but uniform at the first level, for methods that the identity traps. */
  public Kernel spreadKernel() {
    return index == 0 ? Kernel.of(kernel.toPlane().map(tap -> 1)) : kernel;
  }

  /** The starting kernel, but two neighbouring taps of ½ at the first level. */
  public Kernel twoTapKernel() {
    Size box = kernel.size();
    return index > 0
        ? kernel
        : Kernel.of(
            Plane.generate(
                box,
                (row, col) ->
                    row == box.rows() / 2 && (col == box.cols() / 2 || col == box.cols() / 2 - 1)
                        ? 1
                        : 0));
  }

  /** A solver for this level, whose margin has settled at this smoothing. */
  public FourierSolver solver(Kernel start, double smoothing) {
    FourierSolver solver = new FourierSolver(blurred, start, boundary);
    solver.settleMargin(smoothing);
    return solver;
  }
}
