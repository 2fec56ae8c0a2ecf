package org.bdrcs.photo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Quantiles;

/**
 * Finds areas that were filled with one value: the margin that registration, rotation or
 * letterboxing leaves, the gap between two sensors, or a stuck column.
 *
 * <p>Such an area ends in a step. A black sky or a white page also has one value, but the blur
 * makes a ramp of its edges, in one direction at least. A clipped highlight may end in a step too,
 * so an area counts only if it reaches two sides of the picture or has its least value.
 */
final class FilledAreas {
  /**
   * An edge is a ramp if its rise over the first two pixels is at most this many times that over
   * the next two. A wide blur gives 1, and a disk of radius 1 gives 4.
   */
  private static final double STEEPEST_RAMP = 5;

  /** A step is this many times as high as the scene beside it is rough. */
  private static final double LEAST_STEP = 4;

  /** Fewer crossings of the edge say nothing. */
  private static final int LEAST_CROSSINGS = 16;

  /** JPEG leaves ripples of up to this many counts in a fill. */
  private static final int RIPPLE = 8;

  /**
   * One line's way out of an area.
   *
   * @param pixel the first one beyond the area
   * @param step from the area's last pixel to the second beyond it
   * @param first from the first pixel to the second
   * @param next from the second pixel to the fourth, positive if it goes the step's way
   */
  private record Crossing(int pixel, double step, double first, double next) {}

  private final float[] gray;
  private final int rows;
  private final int cols;
  private final double leastStep;

  private final BitSet filled = new BitSet();

  private FilledAreas(Picture picture, double leastStep) {
    gray = picture.channels().get(0).clone();
    for (float[] channel : picture.channels().subList(1, picture.channels().size())) {
      for (int i = 0; i < gray.length; i++) {
        gray[i] += channel[i];
      }
    }
    rows = picture.size().rows();
    cols = picture.size().cols();
    this.leastStep = leastStep * picture.channels().size();
  }

  /** The filled pixels of a picture whose samples differ by at least {@code step}. */
  static BitSet in(Picture picture, double step) {
    FilledAreas areas = new FilledAreas(picture, step);
    float[] gray = areas.gray;
    float least = gray[0];
    for (float sample : gray) {
      least = sample < least ? sample : least;
    }
    BitSet exact = new BitSet();
    BitSet rippled = new BitSet();
    for (int i = 0; i < gray.length; i++) {
      // Whatever reaches two sides touches the top, the bottom or the left.
      boolean outer = i < areas.cols || i >= gray.length - areas.cols || i % areas.cols == 0;
      if ((outer || gray[i] == least) && !exact.get(i)) {
        areas.judge(areas.flood(i, 0, exact), gray[i] == least, rippled);
      }
    }
    return areas.filled;
  }

  /** A margin that does not end in a step may go on under JPEG's ripples. */
  private void judge(int[] area, boolean isLeast, BitSet rippled) {
    boolean margin = area.length >= LEAST_CROSSINGS && reachesTwoSides(area);
    if (margin || (isLeast && area.length >= LEAST_CROSSINGS)) {
      List<List<Crossing>> edges = edges(area, 0);
      if (!take(area, edges)
          && margin
          && !rippled.get(area[0])
          && edges.stream().anyMatch(this::isRippled)) {
        int[] wider = flood(area[0], RIPPLE * leastStep, rippled);
        List<List<Crossing>> outer = edges(wider, RIPPLE * leastStep);
        if (take(wider, outer)) {
          // The highest ripples are left as islands, which would ring.
          outer.stream()
              .flatMap(List::stream)
              .mapToInt(Crossing::pixel)
              .filter(i -> Math.abs(gray[i] - gray[area[0]]) <= LEAST_STEP * RIPPLE * leastStep)
              .forEach(filled::set);
        }
      }
    }
  }

  /** The pixels near the seed's value that are joined to it. */
  private int[] flood(int seed, double tolerance, BitSet visited) {
    int[] area = {seed};
    int count = 1;
    visited.set(seed);
    for (int next = 0; next < count; next++) {
      for (int side = 0; side < 4; side++) {
        int other = area[next] + stride(side);
        if (room(area[next], side) > 0
            && Math.abs(gray[other] - gray[seed]) <= tolerance
            && !visited.get(other)) {
          visited.set(other);
          area = count < area.length ? area : Arrays.copyOf(area, 2 * count);
          area[count++] = other;
        }
      }
    }
    return Arrays.copyOf(area, count);
  }

  private boolean reachesTwoSides(int[] area) {
    return IntStream.range(0, 4)
            .filter(side -> IntStream.of(area).anyMatch(i -> room(i, side) == 0))
            .count()
        >= 2;
  }

  /** The crossings of rows and of columns, where there are enough. An area starts with its seed. */
  private List<List<Crossing>> edges(int[] area, double tolerance) {
    List<Crossing> across = new ArrayList<>();
    List<Crossing> down = new ArrayList<>();
    for (int last : area) {
      for (int side = 0; side < 4; side++) {
        int stride = stride(side);
        if (room(last, side) >= 4 && Math.abs(gray[last + stride] - gray[area[0]]) > tolerance) {
          double second = gray[last + 2 * stride];
          double step = second - gray[last];
          double next = (gray[last + 4 * stride] - second) * Math.signum(step);
          (side < 2 ? across : down)
              .add(
                  new Crossing(
                      last + stride, Math.abs(step), Math.abs(second - gray[last + stride]), next));
        }
      }
    }
    return Stream.of(across, down).filter(edge -> edge.size() >= LEAST_CROSSINGS).toList();
  }

  /** Marks an area if it ends in a step. */
  private boolean take(int[] area, List<List<Crossing>> edges) {
    if (edges.stream().noneMatch(this::isStep) || edges.stream().anyMatch(FilledAreas::isRamp)) {
      return false;
    }
    IntStream.of(area).forEach(filled::set);
    edges.stream()
        .filter(this::isMixed)
        .flatMap(List::stream)
        .forEach(line -> filled.set(line.pixel()));
    return true;
  }

  private boolean isStep(List<Crossing> edge) {
    return median(edge, Crossing::step) > LEAST_STEP * Math.max(2 * leastStep, texture(edge));
  }

  /** Beside a dark or noisy part of the scene, an edge may be neither a step nor a ramp. */
  private static boolean isRamp(List<Crossing> edge) {
    return median(edge, Crossing::step) <= STEEPEST_RAMP * median(edge, Crossing::next);
  }

  private static double texture(List<Crossing> edge) {
    return median(edge, line -> Math.abs(line.next()));
  }

  /** Whether a quarter of the lines rise a little and fall back, which no ramp does. */
  private boolean isRippled(List<Crossing> edge) {
    long ripples =
        edge.stream()
            .filter(
                line -> line.step() <= RIPPLE * leastStep && (line.step() == 0 || line.next() < 0))
            .count();
    return 4 * ripples >= edge.size();
  }

  /** Whether interpolation has mixed the fill into the first pixels beyond it. */
  private boolean isMixed(List<Crossing> edge) {
    return median(edge, Crossing::first) > Math.max(leastStep, 2 * texture(edge));
  }

  private static double median(List<Crossing> edge, ToDoubleFunction<Crossing> value) {
    return Quantiles.median(edge.stream().mapToDouble(value).toArray());
  }

  /** The sides are left, right, top and bottom. */
  private int stride(int side) {
    return (side < 2 ? 1 : cols) * (side % 2 == 0 ? -1 : 1);
  }

  /** How many pixels lie between this one and a side. */
  private int room(int pixel, int side) {
    int before = side < 2 ? pixel % cols : pixel / cols;
    return side % 2 == 0 ? before : (side < 2 ? cols : rows) - 1 - before;
  }
}
