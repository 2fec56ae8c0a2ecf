package org.bdrcs.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bdrcs.base.DivergedException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;

/** Projections of an estimate onto plausible kernels, and tests of its shape. */
public final class KernelShape {
  private KernelShape() {}

  /**
   * The positive taps, scaled to a sum of 1; a single tap at the origin if there is none.
   *
   * @throws DivergedException if a tap is not finite
   */
  public static Kernel nonNegative(Plane taps) {
    return thresholded(taps, 0);
  }

  /** As {@link #nonNegative}, without the taps below a fraction of the largest. */
  public static Kernel thresholded(Plane taps, double fraction) {
    if (!taps.isFinite()) {
      throw new DivergedException("the kernel estimate is not finite");
    }
    double peak = Doubles.max(taps.samples());
    return peak > 0
        ? Kernel.of(taps.map(tap -> tap >= fraction * peak ? tap : 0))
        : Kernel.identity().inBox(taps.size());
  }

  /** The kernel without its 8-connected islands of less than this mass. The heaviest stays. */
  public static Kernel withoutIslands(Kernel kernel, double leastMass) {
    Plane taps = kernel.toPlane();
    double[] values = taps.samples();
    int[] islands = new int[values.length];
    double[] masses = label(taps, islands);
    double least = Math.min(leastMass, Doubles.max(masses));
    for (int i = 0; i < values.length; i++) {
      values[i] = masses[islands[i]] >= least ? values[i] : 0;
    }
    return Kernel.of(taps);
  }

  /** A kernel magnified about its origin. */
  public static Kernel magnified(Kernel kernel, double factor, Size size, Resampler filter) {
    Plane taps = kernel.toPlane();
    int originRow = taps.rows() / 2;
    int originCol = taps.cols() / 2;
    return nonNegative(
        Plane.generate(
            size,
            (row, col) ->
                filter.interpolate(
                    taps,
                    (row - size.rows() / 2) / factor + originRow,
                    (col - size.cols() / 2) / factor + originCol)));
  }

  /** The kernel of the same blur in an image that is reduced by this factor, of at most 1. */
  public static Kernel reduced(Kernel kernel, double factor) {
    Size from = kernel.size();
    int down = (int) (factor * from.rows() / 2) + 1;
    int across = (int) (factor * from.cols() / 2) + 1;
    Plane taps = Plane.zeros(new Size(2 * down + 1, 2 * across + 1));
    for (int i = 0; i < from.area(); i++) {
      int row = i / from.cols();
      int col = i % from.cols();
      int above = row - from.rows() / 2;
      int beside = col - from.cols() / 2;
      double y = down + factor * above;
      double x = across + factor * beside;
      for (int r = (int) y; r < y + 1; r++) {
        for (int c = (int) x; c < x + 1; c++) {
          taps.samples()[r * taps.cols() + c] +=
              kernel.get(row, col) * (1 - Math.abs(y - r)) * (1 - Math.abs(x - c));
        }
      }
    }
    return Kernel.of(taps).trimmed();
  }

  /** The kernel cropped about its origin, as far as it exceeds {@code limit}. */
  public static Kernel within(Kernel kernel, Size limit) {
    Size size =
        new Size(
            Math.min(limit.rows(), kernel.size().rows()),
            Math.min(limit.cols(), kernel.size().cols()));
    return size.equals(kernel.size())
        ? kernel
        : nonNegative(kernel.toPlane().crop(Region.centred(size, kernel.size())));
  }

  /** The kernel at its own size and this many pixels more, as far as {@code limit} allows. */
  public static Kernel padded(Kernel kernel, int more, Size limit) {
    Size tight = kernel.trimmed().size();
    return within(kernel.inBox(new Size(tight.rows() + more, tight.cols() + more)), limit);
  }

  /** Labels every island, and returns the masses by label. */
  private static double[] label(Plane taps, int[] islands) {
    double[] masses = new double[islands.length + 1];
    for (int seed = 0; seed < islands.length; seed++) {
      if (taps.samples()[seed] > 0 && islands[seed] == 0) {
        masses[seed + 1] = flood(taps, seed, islands);
      }
    }
    return masses;
  }

  /** Labels the island of {@code seed} with seed + 1, and returns its mass. */
  private static double flood(Plane taps, int seed, int[] islands) {
    Deque<Integer> open = new ArrayDeque<>();
    open.push(seed);
    islands[seed] = seed + 1;
    double mass = 0;
    while (!open.isEmpty()) {
      int tap = open.pop();
      mass += taps.samples()[tap];
      int row = tap / taps.cols();
      int col = tap % taps.cols();
      for (int r = Math.max(0, row - 1); r <= Math.min(taps.rows() - 1, row + 1); r++) {
        for (int c = Math.max(0, col - 1); c <= Math.min(taps.cols() - 1, col + 1); c++) {
          if (taps.get(r, c) > 0 && islands[r * taps.cols() + c] == 0) {
            islands[r * taps.cols() + c] = seed + 1;
            open.push(r * taps.cols() + c);
          }
        }
      }
    }
    return mass;
  }
}
