package org.bdrcs.photo;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Quantiles;

/**
 * Finds a margin that was filled with one value, as registration, rotation and letterboxing leave
 * it.
 *
 * <p>It starts in a corner and ends in a step. A black sky or a white page also has one value, but
 * the blur makes a ramp of its edges, in one direction at least.
 */
final class FilledMargin {
  /**
   * How many times the change over the next two pixels the step over the first two must be. A ramp
   * has about 1.
   */
  private static final double ABRUPTNESS = 6;

  /** Fewer crossings of the edge say nothing. */
  private static final int LEAST_CROSSINGS = 16;

  private final Picture picture;
  private final int corner;
  private final BitSet margin = new BitSet();

  /** The first pixel beyond the margin, which interpolation may have mixed with the fill. */
  private final BitSet rim = new BitSet();

  private FilledMargin(Picture picture, int corner) {
    this.picture = picture;
    this.corner = corner;
  }

  /** The margin of a picture whose samples differ by at least {@code step}. */
  static BitSet of(Picture picture, double step) {
    int cols = picture.size().cols();
    int rows = picture.size().rows();
    BitSet all = new BitSet();
    for (int corner : new int[] {0, cols - 1, (rows - 1) * cols, rows * cols - 1}) {
      if (!all.get(corner)) {
        FilledMargin found = new FilledMargin(picture, corner);
        List<Crossing> across = found.scan(rows, cols, cols, 1);
        List<Crossing> down = found.scan(cols, 1, rows, cols);
        List<List<Crossing>> edges =
            Stream.of(across, down).filter(edge -> edge.size() >= LEAST_CROSSINGS).toList();
        if (!edges.isEmpty() && edges.stream().allMatch(edge -> isAbrupt(edge, step))) {
          all.or(found.margin);
          if (edges.stream().anyMatch(edge -> isMixed(edge, step))) {
            all.or(found.rim);
          }
        }
      }
    }
    return all;
  }

  /**
   * One line's way into the picture.
   *
   * @param step from the fill to the second pixel
   * @param first from the first pixel to the second
   * @param next from the second pixel to the fourth
   */
  private record Crossing(double step, double first, double next) {}

  private static boolean isAbrupt(List<Crossing> edge, double least) {
    return median(edge, Crossing::step)
        > ABRUPTNESS * Math.max(least, median(edge, Crossing::next));
  }

  private static boolean isMixed(List<Crossing> edge, double least) {
    return median(edge, Crossing::first) > Math.max(least, median(edge, Crossing::next));
  }

  private static double median(List<Crossing> edge, ToDoubleFunction<Crossing> value) {
    return Quantiles.median(edge.stream().mapToDouble(value).toArray());
  }

  /** Follows each line inwards from both ends, for as long as it has the corner's value. */
  private List<Crossing> scan(int lines, int lineStep, int length, int pixelStep) {
    List<Crossing> crossings = new ArrayList<>();
    for (int end = 0; end < 2 * lines; end++) {
      int inwards = end % 2 == 0 ? pixelStep : -pixelStep;
      int at = end / 2 * lineStep + (end % 2 == 0 ? 0 : (length - 1) * pixelStep);
      int run = 0;
      for (; run < length && difference(at, corner) == 0; run++, at += inwards) {
        margin.set(at);
      }
      if (run > 0 && run + 3 < length) {
        rim.set(at);
        int second = at + inwards;
        crossings.add(
            new Crossing(
                difference(second, corner),
                difference(at, second),
                difference(second, second + 2 * inwards)));
      }
    }
    return crossings;
  }

  private double difference(int one, int other) {
    double most = 0;
    for (float[] channel : picture.channels()) {
      most = Math.max(most, Math.abs(channel[one] - channel[other]));
    }
    return most;
  }
}
