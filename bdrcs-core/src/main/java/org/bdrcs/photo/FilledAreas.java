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
   * How many times the change over the next two pixels the step over the first two must be. A ramp
   * has about 1.
   */
  private static final double ABRUPTNESS = 4;

  /** Fewer crossings of the edge say nothing. */
  private static final int LEAST_CROSSINGS = 16;

  /** JPEG and spline interpolation leave ripples for up to this many pixels before a step. */
  private static final int RIPPLE_REACH = 16;

  /** Those ripples stay below this share of the step. */
  private static final double RIPPLE_HEIGHT = 0.2;

  /**
   * One line's way out of an area.
   *
   * @param start the first pixel beyond the area
   * @param stride from one pixel of the line to the next
   * @param ripples how many pixels still belong to the fill
   * @param step from the fill to the second pixel after those
   * @param first from the first pixel to the second
   * @param next from the second pixel to the fourth, positive if it goes the step's way
   */
  private record Crossing(
      int start, int stride, int ripples, double step, double first, double next) {}

  private final float[] gray;
  private final int rows;
  private final int cols;
  private final double leastStep;
  private final BitSet visited = new BitSet();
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
    for (int i = 0; i < gray.length; i++) {
      // Whatever reaches two sides touches the top, the bottom or the left.
      boolean outer = i < areas.cols || i >= gray.length - areas.cols || i % areas.cols == 0;
      if ((outer || gray[i] == least) && !areas.visited.get(i)) {
        areas.judge(areas.flood(i), gray[i] == least);
      }
    }
    return areas.filled;
  }

  /** The pixels of the seed's value that are joined to it. */
  private int[] flood(int seed) {
    int[] area = {seed};
    int count = 1;
    visited.set(seed);
    for (int next = 0; next < count; next++) {
      for (int side = 0; side < 4; side++) {
        int other = area[next] + stride(side);
        if (room(area[next], side) > 0 && gray[other] == gray[seed] && !visited.get(other)) {
          visited.set(other);
          area = count < area.length ? area : Arrays.copyOf(area, 2 * count);
          area[count++] = other;
        }
      }
    }
    return Arrays.copyOf(area, count);
  }

  private void judge(int[] area, boolean isLeast) {
    if (area.length < LEAST_CROSSINGS) {
      return;
    }
    List<Crossing> across = new ArrayList<>();
    List<Crossing> down = new ArrayList<>();
    BitSet reached = new BitSet();
    for (int pixel : area) {
      for (int side = 0; side < 4; side++) {
        int room = room(pixel, side);
        if (room == 0) {
          reached.set(side);
        } else if (room >= 4 && gray[pixel + stride(side)] != gray[pixel]) {
          (side < 2 ? across : down).add(crossing(pixel, stride(side), room));
        }
      }
    }
    List<List<Crossing>> edges =
        Stream.of(across, down).filter(edge -> edge.size() >= LEAST_CROSSINGS).toList();
    if ((isLeast || reached.cardinality() >= 2)
        && edges.stream().anyMatch(this::isStep)
        && edges.stream().noneMatch(FilledAreas::isRamp)) {
      IntStream.of(area).forEach(filled::set);
      edges.forEach(this::addRim);
    }
  }

  /** A ramp only rises, so the fill ends where the line last falls back before it is high. */
  private Crossing crossing(int last, int stride, int room) {
    int reach = Math.min(RIPPLE_REACH, room - 4);
    double height = 0;
    for (int i = 1; i <= reach + 4; i++) {
      double rise = gray[last + i * stride] - gray[last];
      height = Math.abs(rise) > Math.abs(height) ? rise : height;
    }
    int ripples = 0;
    double before = 0;
    for (int i = 1; i <= reach; i++) {
      double share = (gray[last + i * stride] - gray[last]) / height;
      if (Math.abs(share) > RIPPLE_HEIGHT) {
        break;
      }
      ripples = share < before || share <= 0 ? i : ripples;
      before = share;
    }
    int second = last + (ripples + 2) * stride;
    return new Crossing(
        last + stride,
        stride,
        ripples,
        Math.abs(gray[second] - gray[last]),
        Math.abs(gray[second] - gray[second - stride]),
        (gray[second + 2 * stride] - gray[second]) * Math.signum(gray[second] - gray[last]));
  }

  private boolean isStep(List<Crossing> edge) {
    return median(edge, Crossing::step) > ABRUPTNESS * Math.max(2 * leastStep, texture(edge));
  }

  /** Beside a dark or noisy part of the scene, an edge may be neither a step nor a ramp. */
  private static boolean isRamp(List<Crossing> edge) {
    return median(edge, Crossing::step) <= ABRUPTNESS * median(edge, Crossing::next);
  }

  private static double texture(List<Crossing> edge) {
    return median(edge, line -> Math.abs(line.next()));
  }

  /** Ripples, and the pixel after them if interpolation has mixed it with the fill. */
  private void addRim(List<Crossing> edge) {
    int usual = (int) median(edge, Crossing::ripples);
    boolean mixed = median(edge, Crossing::first) > Math.max(leastStep, 2 * texture(edge));
    for (Crossing line : edge) {
      // If most lines have no ripples, those of the others are dark parts of the scene.
      int width = (usual > 0 ? line.ripples() + 1 : 0) + (mixed ? 1 : 0);
      for (int i = 0; i < width; i++) {
        filled.set(line.start() + i * line.stride());
      }
    }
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
