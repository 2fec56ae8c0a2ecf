package org.bdrcs.refinement.path;

import org.bdrcs.blur.Diffusion;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * A part of a level's image in which one kernel holds, and the map from a path to that kernel. Each
 * pose spreads its share over nine taps by a quadratic B-spline. Unlike bilinear weights, that is
 * equally soft at every fraction of a pixel, so no pose sticks to a whole one.
 *
 * @param x the cell's place, as {@link PoseChain} counts it
 * @param factor the level's scale
 */
record Cell(Region region, double x, double y, double factor) {
  /** The pixels by which a kernel can grow in its box, both ends together. */
  static final int ROOM = 6;

  /** The three taps of a spline along one axis. */
  private record Spline(int middle, double offset) {
    static Spline at(double shift, int side) {
      int origin = side / 2;
      double place = Math.max(0.5, Math.min(side - 1.501, origin + shift));
      return new Spline((int) (place + 0.5), place - (int) (place + 0.5));
    }

    double weight(int tap) {
      return tap == 0 ? 0.75 - offset * offset : (0.5 + tap * offset) * (0.5 + tap * offset) / 2;
    }

    double slope(int tap) {
      return tap == 0 ? -2 * offset : offset + 0.5 * tap;
    }
  }

  /** The size that holds a chain's kernel with room to grow, as far as the cell allows. */
  Size box(PoseChain chain) {
    double lens = 2 * Math.sqrt(chain.softness());
    return new Size(
        side(chain.reachDown(x, y) + lens, largestBox().rows()),
        side(chain.reachAcross(x, y) + lens, largestBox().cols()));
  }

  Size largestBox() {
    return new Size((region.size().rows() - 2) | 1, (region.size().cols() - 2) | 1);
  }

  Kernel kernel(PoseChain chain, Size box) {
    return Kernel.of(Plane.wrap(box, taps(chain, box)));
  }

  double[] taps(PoseChain chain, Size box) {
    double[] taps = new double[box.area()];
    double share = 1.0 / chain.size();
    for (int pose = 0; pose < chain.size(); pose++) {
      Spline down = Spline.at(factor * chain.shiftDown(pose, x, y), box.rows());
      Spline across = Spline.at(factor * chain.shiftAcross(pose, x, y), box.cols());
      for (int i = -1; i <= 1; i++) {
        for (int j = -1; j <= 1; j++) {
          taps[(down.middle + i) * box.cols() + across.middle + j] +=
              share * down.weight(i) * across.weight(j);
        }
      }
    }
    return Diffusion.apply(taps, box, chain.softness() * factor * factor);
  }

  /**
   * Adds the derivatives of {@code slope · taps} by the poses to {@code out}, and returns that by
   * the perspective.
   */
  double pullBack(PoseChain chain, Size box, double[] slope, double[][] out) {
    double[] soft = Diffusion.apply(slope, box, chain.softness() * factor * factor);
    double share = factor / chain.size();
    double byPerspective = 0;
    for (int pose = 0; pose < chain.size(); pose++) {
      Spline down = Spline.at(factor * chain.shiftDown(pose, x, y), box.rows());
      Spline across = Spline.at(factor * chain.shiftAcross(pose, x, y), box.cols());
      double byDown = 0;
      double byAcross = 0;
      for (int i = -1; i <= 1; i++) {
        for (int j = -1; j <= 1; j++) {
          double tap = share * soft[(down.middle + i) * box.cols() + across.middle + j];
          byDown += tap * down.slope(i) * across.weight(j);
          byAcross += tap * down.weight(i) * across.slope(j);
        }
      }
      double byOutward = byAcross * x + byDown * y;
      out[PoseChain.ACROSS][pose] += byAcross + chain.perspective() * x * byOutward;
      out[PoseChain.DOWN][pose] += byDown + chain.perspective() * y * byOutward;
      out[PoseChain.ROLL][pose] += (byDown * x - byAcross * y) / PoseChain.RADIUS;
      byPerspective += byOutward * chain.outward(pose, x, y);
    }
    return byPerspective;
  }

  private int side(double reach, int most) {
    return Math.min(most, 2 * (int) (factor * reach + 1.5) + 1 + ROOM);
  }
}
