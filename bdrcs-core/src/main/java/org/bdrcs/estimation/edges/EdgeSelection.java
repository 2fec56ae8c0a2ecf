package org.bdrcs.estimation.edges;

import java.util.stream.IntStream;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Size;
import org.bdrcs.solver.Gradients;

/**
 * Keeps the edges that are strong and useful. Usefulness is r = |Σ ∇y| / (Σ |∇y| + ½) over a window
 * of the kernel's size: it is low at objects narrower than the kernel, whose two sides cancel and
 * which would mislead the estimate.
 */
public final class EdgeSelection {
  private static final double RELAXATION = 1.1;
  private static final int DIRECTIONS = 4;
  private static final double STRONG_PER_SIDE = 6;

  private final float[] usefulness;
  private final int strongCount;
  private double leastUsefulness;
  private double leastStrength = Double.NaN;

  /** For the gradients of the blurred image, of which only those under {@code mask} count. */
  EdgeSelection(Gradients blurred, float[] mask, Fft fft, Size box) {
    usefulness = blurred.coherence(fft, box, 0.5);
    Floats.setAll(usefulness, i -> usefulness[i] * mask[i]);
    int usefulCount = (int) Math.sqrt(Floats.sum(mask) * box.area());
    strongCount = (int) (STRONG_PER_SIDE * Math.sqrt(box.area()));
    leastUsefulness = threshold(usefulness, blurred, usefulCount);
  }

  /** Zeroes the edges that fail either threshold, then lowers both for the next call. */
  void select(Gradients edges) {
    float[] strength = edges.lengths();
    Floats.setAll(strength, i -> usefulness[i] >= leastUsefulness ? strength[i] : 0);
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

  /** The highest score that {@code count} pixels of each direction reach. */
  public static double threshold(float[] scores, Gradients field, int count) {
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
