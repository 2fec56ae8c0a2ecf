package org.bdrcs.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Clipping;
import org.bdrcs.image.Plane;

/**
 * Splits the trails of small, very bright lights from the scene. Clipping has cut most of such a
 * trail away, so no kernel explains it: it would swamp the spectrum, and ring when deconvolved.
 *
 * @param scene the image with each trail painted over from its surroundings
 * @param trails what the image has above that scene
 */
public record SaturatedHighlights(Plane scene, Plane trails) {
  private static final int MOST_PIXELS = 4000;

  // A light that is far above white leaves a plateau at the last of 256 levels.
  private static final double FULL = 254.5 / 255;
  private static final int LEAST_FULL = 4;

  /** Rings of pixels around a clipped patch that still belong to its trail. */
  private static final int HALO = 2;

  /** A blur cannot fall from white by this much within the halo, all the way round. */
  private static final double LEAST_FALL = 0.35;

  /** The split, if the image is a photograph with such lights. */
  public static Optional<SaturatedHighlights> in(Plane image, Boundary boundary) {
    double[] x = image.samples();
    boolean[] seen = new boolean[x.length];
    List<Integer> trails = new ArrayList<>();
    for (int seed = 0; boundary == Boundary.OPEN && seed < x.length; seed++) {
      if (x[seed] > Clipping.WHITE) {
        return Optional.empty();
      }
      if (Clipping.isClipped(x[seed]) && !seen[seed]) {
        trails.addAll(trailAt(image, seed, seen));
      }
    }
    if (trails.isEmpty()) {
      return Optional.empty();
    }
    Plane scene = paintedOver(image, trails);
    return Optional.of(
        new SaturatedHighlights(
            scene, Plane.generate(image.size(), (r, c) -> image.get(r, c) - scene.get(r, c))));
  }

  /** The clipped patch at {@code seed} with its halo, or nothing if it is no point light. */
  private static List<Integer> trailAt(Plane image, int seed, boolean[] seen) {
    double[] x = image.samples();
    List<Integer> patch = new ArrayList<>();
    seen[seed] = true;
    List<Integer> ring = List.of(seed);
    int pixels = 0;
    for (; !ring.isEmpty(); ring = nextRing(image, ring, seen, i -> Clipping.isClipped(x[i]))) {
      pixels += ring.size();
      if (pixels <= MOST_PIXELS) {
        patch.addAll(ring);
      }
    }
    if (pixels > MOST_PIXELS || patch.stream().filter(i -> x[i] > FULL).count() < LEAST_FULL) {
      return List.of();
    }
    ring = patch;
    for (int step = 0; step <= HALO; step++) {
      ring = nextRing(image, ring, seen, i -> !Clipping.isClipped(x[i]));
      patch.addAll(ring);
    }
    // Another patch's halo may need these pixels again.
    patch.stream().skip(pixels).forEach(i -> seen[i] = false);
    double around = ring.stream().mapToDouble(i -> x[i]).average().orElse(1);
    return 1 - around > LEAST_FALL ? patch.subList(0, patch.size() - ring.size()) : List.of();
  }

  /** The unseen neighbours of a ring that pass a test. They count as seen from now on. */
  private static List<Integer> nextRing(
      Plane image, List<Integer> ring, boolean[] seen, IntPredicate test) {
    List<Integer> next = new ArrayList<>();
    for (int pixel : ring) {
      for (int neighbour : neighbours(image, pixel)) {
        if (!seen[neighbour] && test.test(neighbour)) {
          seen[neighbour] = true;
          next.add(neighbour);
        }
      }
    }
    return next;
  }

  /** Fills the holes from their borders inwards, each pixel by the mean of its known neighbours. */
  private static Plane paintedOver(Plane image, List<Integer> holes) {
    Plane painted = image.copy();
    double[] x = painted.samples();
    holes.forEach(i -> x[i] = Double.NaN);
    List<Integer> open = holes;
    while (!open.isEmpty()) {
      double[] means = open.stream().mapToDouble(i -> knownMean(painted, i)).toArray();
      for (int i = 0; i < means.length; i++) {
        x[open.get(i)] = means[i];
      }
      List<Integer> left = open.stream().filter(i -> Double.isNaN(x[i])).toList();
      if (left.size() == open.size()) {
        return image;
      }
      open = left;
    }
    holes.forEach(i -> x[i] = Math.min(x[i], image.samples()[i]));
    return painted;
  }

  private static double knownMean(Plane image, int pixel) {
    return Arrays.stream(neighbours(image, pixel))
        .mapToDouble(i -> image.samples()[i])
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }

  /** The 3×3 square around a pixel, with the border's pixels repeated. */
  static int[] neighbours(Plane image, int pixel) {
    int[] square = new int[9];
    for (int i = 0; i < square.length; i++) {
      int row = Math.max(0, Math.min(image.rows() - 1, pixel / image.cols() + i / 3 - 1));
      int col = Math.max(0, Math.min(image.cols() - 1, pixel % image.cols() + i % 3 - 1));
      square[i] = row * image.cols() + col;
    }
    return square;
  }
}
