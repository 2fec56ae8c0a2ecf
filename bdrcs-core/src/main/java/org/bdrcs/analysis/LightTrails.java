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
  /** Whatever a square of this reach fits into is background. */
  private static final int REACH = 5;

  private static final double LEAST_CONTRAST = 0.1;

  /** A trail ends where it falls to this share of its peak. */
  private static final double END = 0.3;

  private static final int LEAST_LENGTH = 7;
  private static final int MOST_PER_OCTAVE = 16;

  private static final double RECURRING = 0.7;

  // A blob or a stroke of the scene can recur too, but is hardly both this thin and this alike.
  private static final double PLAIN_ELONGATION = 8;
  private static final double PLAIN_RECURRENCE = 0.88;

  /** A trail as a kernel, with its mean similarity to its two nearest twins. */
  public record Trail(Kernel kernel, double recurrence) {
    /** Whether it can stand as the kernel, and not only as a start for the search. */
    public boolean isPlain() {
      double[] taps = kernel.taps();
      double lengthOverWidth =
          Math.pow(KernelMoments.of(kernel).length(), 2) * Doubles.dot(taps, taps);
      return lengthOverWidth > PLAIN_ELONGATION && recurrence > PLAIN_RECURRENCE;
    }
  }

  private record Shape(Kernel taps, int length) {}

  private LightTrails() {}

  /** For each octave of lengths, the trail that recurs best, if any does. */
  public static List<Trail> in(Plane image, int longest) {
    Plane detail = topHat(image);
    double[] x = detail.samples();
    int[] seeds =
        IntStream.range(0, x.length)
            .filter(i -> x[i] > LEAST_CONTRAST)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -x[i]))
            .mapToInt(i -> i)
            .toArray();
    int[] owners = new int[x.length];
    Map<Integer, List<Kernel>> octaves = new TreeMap<>();
    for (int seed : seeds) {
      if (owners[seed] == 0) {
        grown(detail, seed, owners)
            .filter(trail -> trail.length >= LEAST_LENGTH && trail.length <= longest)
            .ifPresent(
                trail ->
                    octaves
                        .computeIfAbsent(
                            Math.getExponent((double) trail.length / LEAST_LENGTH),
                            octave -> new ArrayList<>())
                        .add(trail.taps));
      }
    }
    return octaves.values().stream()
        .flatMap(
            shapes ->
                mostTypical(shapes.subList(0, Math.min(MOST_PER_OCTAVE, shapes.size()))).stream())
        .toList();
  }

  /** The shape around a peak, unless it runs into the border or into a brighter shape. */
  private static Optional<Shape> grown(Plane detail, int seed, int[] owners) {
    double[] x = detail.samples();
    int cols = detail.cols();
    List<Integer> pixels = new ArrayList<>(List.of(seed));
    owners[seed] = seed + 1;
    boolean alone = true;
    for (int next = 0; next < pixels.size(); next++) {
      for (int i : SaturatedHighlights.neighbours(detail, pixels.get(next))) {
        if (owners[i] == 0 && x[i] > END * x[seed]) {
          owners[i] = seed + 1;
          pixels.add(i);
        }
        alone &= owners[i] == 0 || owners[i] == seed + 1;
      }
    }
    IntSummaryStatistics down = pixels.stream().mapToInt(i -> i / cols).summaryStatistics();
    IntSummaryStatistics across = pixels.stream().mapToInt(i -> i % cols).summaryStatistics();
    if (!alone
        || down.getMin() == 0
        || across.getMin() == 0
        || down.getMax() == detail.rows() - 1
        || across.getMax() == cols - 1) {
      return Optional.empty();
    }
    Size size = new Size(down.getMax() - down.getMin() + 1, across.getMax() - across.getMin() + 1);
    Plane taps =
        Plane.generate(
            size,
            (row, col) -> {
              int i = (down.getMin() + row) * cols + across.getMin() + col;
              return owners[i] == seed + 1 ? x[i] - END * x[seed] / 2 : 0;
            });
    return Optional.of(new Shape(Kernel.of(taps), size.longerSide()));
  }

  private static Optional<Trail> mostTypical(List<Kernel> shapes) {
    double[][] similarities = new double[shapes.size()][shapes.size() + 1];
    for (int i = 0; i < shapes.size(); i++) {
      for (int j = 0; j < i; j++) {
        similarities[i][j] = KernelCorrelation.peak(shapes.get(i), shapes.get(j));
        similarities[j][i] = similarities[i][j];
      }
    }
    Optional<Kernel> best = Optional.empty();
    double most = RECURRING;
    for (int i = 0; i < shapes.size(); i++) {
      Arrays.sort(similarities[i]);
      double mean = (similarities[i][shapes.size()] + similarities[i][shapes.size() - 1]) / 2;
      if (mean > most) {
        most = mean;
        best = Optional.of(shapes.get(i));
      }
    }
    double recurrence = most;
    return best.map(
        shape ->
            new Trail(
                Centring.recentred(shape.inBox(ObservedGain.lags(shape.size()))).trimmed(),
                recurrence));
  }

  /** The image less its morphological opening. */
  private static Plane topHat(Plane image) {
    Plane opened = BoxFilter.minimum(BoxFilter.minimum(image, REACH).map(value -> -value), REACH);
    Doubles.addScaled(opened.samples(), 1, image.samples());
    return opened;
  }
}
