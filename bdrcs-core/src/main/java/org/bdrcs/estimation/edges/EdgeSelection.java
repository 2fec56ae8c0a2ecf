package org.bdrcs.estimation.edges;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Size;
import org.bdrcs.solver.WindowSums;

/**
 * Keeps the edges that are strong and useful. Usefulness is r = |Σ ∇y| / (Σ |∇y| + ½) over a window
 * of the kernel's size: it is low at objects narrower than the kernel, whose two sides cancel and
 * which would mislead the estimate.
 */
public final class EdgeSelection {
  private static final double RELAXATION = 1.1;
  private static final int DIRECTIONS = 4;
  private static final double STRONG_PER_SIDE = 6;

  private final double[] usefulness;
  private final int strongCount;
  private double leastUsefulness;
  private double leastStrength = Double.NaN;

  /** For the gradients of the blurred image, of which only those under {@code mask} count. */
  EdgeSelection(Gradients blurred, double[] mask, Fft fft, Size box) {
    usefulness = usefulness(blurred, fft, box, 0.5);
    Arrays.setAll(usefulness, i -> usefulness[i] * mask[i]);
    int usefulCount = (int) Math.sqrt(Doubles.sum(mask) * box.area());
    strongCount = (int) (STRONG_PER_SIDE * Math.sqrt(box.area()));
    leastUsefulness = threshold(usefulness, blurred, usefulCount);
  }

  /** r at each pixel, with {@code floor} in place of the ½. */
  public static double[] usefulness(Gradients blurred, Fft fft, Size window, double floor) {
    double[] across = WindowSums.sums(blurred.across(), fft, window);
    double[] down = WindowSums.sums(blurred.down(), fft, window);
    double[] total = WindowSums.sums(lengths(blurred), fft, window);
    Arrays.setAll(
        total, i -> Math.sqrt(across[i] * across[i] + down[i] * down[i]) / (total[i] + floor));
    return total;
  }

  /** Zeroes the edges that fail either threshold, then lowers both for the next call. */
  void select(Gradients edges) {
    double[] strength = lengths(edges);
    Arrays.setAll(strength, i -> usefulness[i] >= leastUsefulness ? strength[i] : 0);
    if (Double.isNaN(leastStrength)) {
      leastStrength = threshold(strength, edges, strongCount);
    }
    for (int i = 0; i < strength.length; i++) {
      if (strength[i] <= leastStrength) {
        edges.across()[i] = 0;
        edges.down()[i] = 0;
      }
    }
    leastUsefulness /= RELAXATION;
    leastStrength /= RELAXATION;
  }

  private static double[] lengths(Gradients field) {
    double[] across = field.across();
    double[] down = field.down();
    double[] lengths = new double[across.length];
    Arrays.setAll(lengths, i -> Math.sqrt(across[i] * across[i] + down[i] * down[i]));
    return lengths;
  }

  /** The highest score that {@code count} pixels of each direction reach. */
  public static double threshold(double[] scores, Gradients field, int count) {
    double least = Double.POSITIVE_INFINITY;
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      int wanted = direction;
      double[] group =
          IntStream.range(0, scores.length)
              .filter(i -> direction(field.across()[i], field.down()[i]) == wanted)
              .mapToDouble(i -> scores[i])
              .sorted()
              .toArray();
      least = Math.min(least, group.length > count ? group[group.length - 1 - count] : 0);
    }
    return least;
  }

  /** Which sector of 45° holds this vector or its opposite. */
  private static int direction(double across, double down) {
    return (across * down < 0 ? 2 : 0) + (Math.abs(across) < Math.abs(down) ? 1 : 0);
  }
}
