package org.bdrcs.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * A part of an image in which one kernel stands for a turning camera's blur, so that any non-blind
 * method can undo it.
 *
 * <p>The tiles belong to the nodes pᵢ of an even grid. Each is restored with the kernel at its
 * node, and the results are joined as x̂(p) = Σᵢ φᵢ(p) x̂ᵢ(p), where φᵢ is the bilinear weight of
 * node i. The weights sum to 1, so there are no seams, and the errors of neighbouring kernels
 * cancel to first order.
 */
public final class PathTile {
  /**
   * The pixels by which a pose's place in the kernel may change from one node to the next. Under
   * recorded paths, tv loses 0.7 dB with twice as much.
   */
  private static final double TRAVEL = 0.5;

  /** Closer nodes would spend nearly all the work on halos. */
  private static final int LEAST_PITCH = 24;

  /** The halo, which a tile's own border disturbs, is the kernel's side and this much more. */
  private static final int SPARE_HALO = 8;

  /** A node along one axis, with the distance to its neighbours. */
  private record Node(double place, double pitch) {
    double weight(int pixel) {
      return Math.max(0, 1 - Math.abs(pixel - place) / pitch);
    }

    int first(int halo) {
      return (int) Math.max(0, place - pitch - halo);
    }

    int count(int halo, int length) {
      return (int) Math.min(length, place + pitch + 1 + halo) - first(halo);
    }
  }

  private final Node down;
  private final Node across;
  private final Kernel kernel;
  private final Region region;

  private PathTile(Size image, Node down, Node across, Kernel kernel) {
    this.down = down;
    this.across = across;
    this.kernel = kernel;
    int above = kernel.size().rows() + SPARE_HALO;
    int beside = kernel.size().cols() + SPARE_HALO;
    region =
        new Region(
            down.first(above),
            across.first(beside),
            new Size(down.count(above, image.rows()), across.count(beside, image.cols())));
  }

  /**
   * The tiles of an image.
   *
   * @param told makes a tile's kernel of the true one at its node
   */
  public static List<PathTile> covering(Size image, VaryingBlur blur, UnaryOperator<Kernel> told) {
    int least = Math.max(LEAST_PITCH, blur.largestKernel().longerSide());
    double pitch = Math.max(least, TRAVEL / blur.path().steepest(blur.frame()));
    List<PathTile> tiles = new ArrayList<>();
    for (Node down : nodes(image.rows(), pitch)) {
      for (Node across : nodes(image.cols(), pitch)) {
        Kernel local = blur.kernelAt(down.place(), across.place());
        tiles.add(new PathTile(image, down, across, told.apply(local)));
      }
    }
    return tiles;
  }

  /** The pixels to restore. */
  public Region region() {
    return region;
  }

  public Kernel kernel() {
    return kernel;
  }

  /** Adds this tile's share of its restored region to the whole image. */
  public void addTo(Plane whole, Plane restored) {
    for (int row = 0; row < restored.rows(); row++) {
      double share = down.weight(region.top() + row);
      int start = (region.top() + row) * whole.cols() + region.left();
      for (int col = 0; share > 0 && col < restored.cols(); col++) {
        whole.samples()[start + col] +=
            share * across.weight(region.left() + col) * restored.get(row, col);
      }
    }
  }

  /** From the first pixel to the last, or only the middle where one kernel serves for all. */
  private static List<Node> nodes(int length, double pitch) {
    if (length <= pitch / 2) {
      return List.of(new Node((length - 1) / 2.0, Double.POSITIVE_INFINITY));
    }
    int intervals = (int) Math.ceil((length - 1) / pitch);
    double even = (length - 1.0) / intervals;
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i <= intervals; i++) {
      nodes.add(new Node(i * even, even));
    }
    return nodes;
  }
}
