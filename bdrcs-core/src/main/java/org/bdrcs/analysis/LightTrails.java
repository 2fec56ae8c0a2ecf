package org.bdrcs.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelCorrelation;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;

/**
 * Finds the trails of small lights, each of which is a picture of the kernel (Hu, Cho, Wang and
 * Yang 2014). A trail is a connected, thin, bright shape. What tells it from a detail of the scene
 * is that it recurs.
 */
public final class LightTrails {
  /** The radius of the square in the morphological opening that gives the background. */
  private static final int REACH = 5;

  private static final double LEAST_CONTRAST = 0.1;
  private static final double HIGHLIGHT_CONTRAST = 0.5;
  private static final double FULL = 254.5 / 255;

  /** A trail ends where it falls to this share of its peak. */
  private static final double END = 0.3;

  /** The least ratio of a trail's length to its width. */
  private static final int LEAST_ELONGATION = 8;

  /** In each octave, only this many of the brightest shapes are compared. */
  private static final int MOST_SHAPES = 12;

  /** The least mean correlation of a trail with the two shapes that are most like it. */
  private static final double LEAST_RECURRENCE = 0.88;

  private final Plane image;
  private final Plane detail;

  public LightTrails(Plane image) {
    this.image = image;
    detail = topHat(image);
  }

  /** For each octave of lengths, the trail that recurs best, if any does. */
  public List<Kernel> kernels() {
    double[] x = detail.samples();
    // Sorted by brightness, which is in the upper half of each number.
    long[] seeds =
        IntStream.range(0, x.length)
            .filter(i -> x[i] > LEAST_CONTRAST)
            .mapToLong(i -> (long) -Float.floatToIntBits((float) x[i]) << Integer.SIZE | i)
            .sorted()
            .toArray();
    int[] owners = new int[x.length];
    Map<Integer, List<Kernel>> octaves = new TreeMap<>();
    for (long seed : seeds) {
      if (owners[(int) seed] == 0) {
        grown(detail, (int) seed, owners)
            .filter(LightTrails::isThin)
            .ifPresent(
                shape ->
                    octaves.computeIfAbsent(octave(shape), key -> new ArrayList<>()).add(shape));
      }
    }
    return octaves.values().stream()
        .flatMap(shapes -> mostTypical(shapes.stream().limit(MOST_SHAPES).toList()).stream())
        .map(shape -> Centring.centred(shape))
        .toList();
  }

  /**
   * The image without the trails of saturated highlights, which fit no kernel and swamp its
   * spectrum.
   */
  Plane paintedOver() {
    double[] x = image.samples();
    double[] thin = detail.samples();
    Plane highlights = Plane.zeros(image.size());
    Arrays.setAll(highlights.samples(), i -> x[i] > FULL && thin[i] > HIGHLIGHT_CONTRAST ? 1 : 0);
    double[] near = BoxFilter.mean(highlights, 2).samples();
    Arrays.setAll(near, i -> near[i] > 1e-6 ? x[i] - thin[i] : x[i]);
    return Plane.wrap(image.size(), near);
  }

  private static int octave(Kernel shape) {
    return Math.getExponent((double) shape.size().longerSide());
  }

  private static boolean isThin(Kernel shape) {
    double[] taps = shape.taps();
    return Math.pow(KernelMoments.of(shape).length(), 2) * Doubles.dot(taps, taps)
        > LEAST_ELONGATION;
  }

  /** The shape around a peak, unless it runs into the border or into a brighter shape. */
  private static Optional<Kernel> grown(Plane detail, int seed, int[] owners) {
    double[] x = detail.samples();
    int cols = detail.cols();
    List<Integer> pixels = new ArrayList<>(List.of(seed));
    owners[seed] = seed + 1;
    boolean alone = true;
    for (int next = 0; next < pixels.size(); next++) {
      for (int neighbour = 0; neighbour < 9; neighbour++) {
        int row = pixels.get(next) / cols + neighbour / 3 - 1;
        int col = pixels.get(next) % cols + neighbour % 3 - 1;
        int i = row * cols + col;
        boolean inside = row >= 0 && row < detail.rows() && col >= 0 && col < cols;
        if (inside && owners[i] == 0 && x[i] > END * x[seed]) {
          owners[i] = seed + 1;
          pixels.add(i);
        }
        alone &= inside && (owners[i] == 0 || owners[i] == seed + 1);
      }
    }
    if (!alone) {
      return Optional.empty();
    }
    IntSummaryStatistics down = pixels.stream().mapToInt(i -> i / cols).summaryStatistics();
    IntSummaryStatistics across = pixels.stream().mapToInt(i -> i % cols).summaryStatistics();
    Size size = new Size(down.getMax() - down.getMin() + 1, across.getMax() - across.getMin() + 1);
    Plane taps =
        Plane.generate(
            size,
            (row, col) -> {
              int i = (down.getMin() + row) * cols + across.getMin() + col;
              return owners[i] == seed + 1 ? x[i] - END * x[seed] / 2 : 0;
            });
    // Larger shapes are slow to compare, and are too long for a kernel.
    return Optional.of(Kernel.of(taps))
        .filter(shape -> size.longerSide() <= detail.size().shorterSide() / 5);
  }

  private static Optional<Kernel> mostTypical(List<Kernel> shapes) {
    return shapes.stream()
        .max(Comparator.comparingDouble(shape -> recurrence(shape, shapes)))
        .filter(shape -> recurrence(shape, shapes) > LEAST_RECURRENCE);
  }

  private static double recurrence(Kernel shape, List<Kernel> shapes) {
    double[] distances =
        shapes.stream()
            .mapToDouble(other -> 1 - KernelCorrelation.peak(shape, other))
            .sorted()
            .toArray();
    // The nearest is the shape itself.
    return distances.length > 2 ? 1 - (distances[1] + distances[2]) / 2 : 0;
  }

  /** The image less its morphological opening. */
  private static Plane topHat(Plane image) {
    Plane opened = BoxFilter.minimum(BoxFilter.minimum(image, REACH).map(value -> -value), REACH);
    Doubles.addScaled(opened.samples(), 1, image.samples());
    return opened;
  }
}
