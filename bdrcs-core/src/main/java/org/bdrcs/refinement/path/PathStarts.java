package org.bdrcs.refinement.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Size;

/**
 * The paths from which a search starts. The first two follow a uniform kernel, and have no roll.
 */
final class PathStarts {
  static final int POSES = 48;

  /** The first value of 1 / focal², which lies between a telephoto lens and a normal one. */
  private static final double PERSPECTIVE = 0.5;

  /**
   * The length that is added to the line, as a share of the frame's side. Under a roll, a uniform
   * kernel comes out too short.
   */
  private static final double LENGTHENING = 0.012;

  /** The least distance between two stops, as a share of the kernel's spread. */
  private static final double SPACING = 0.8;

  /** The faint taps beyond this share of the mass start no stop. */
  private static final double TRUSTED_MASS = 0.92;

  /** The cosines in a random path. */
  private static final int MODES = 4;

  // A search that fails has mostly found the slow part of a path, so a new start is larger.
  private static final double LEAST_GROWTH = 1.1;
  private static final double MOST_GROWTH = 3.3;

  /** A wrong path tends to be too wide, so a new start scales all but its main axis by this. */
  private static final double NARROWING = 0.7;

  /** A tap, or a cluster of taps. */
  private record Stop(double across, double down, double mass) {
    double distance(Stop other) {
      return Math.hypot(across - other.across, down - other.down);
    }
  }

  private PathStarts() {}

  /** A uniform motion along the kernel's longer axis. */
  static PoseChain line(Kernel kernel, Size frame) {
    KernelMoments moments = KernelMoments.of(kernel);
    double angle = Math.toRadians(moments.degrees());
    double length = moments.length() + LENGTHENING * frame.longerSide();
    double[][] axes = new double[PoseChain.AXES][POSES];
    Arrays.setAll(axes[PoseChain.ACROSS], pose -> length * Math.cos(angle) * pose / POSES);
    Arrays.setAll(axes[PoseChain.DOWN], pose -> -length * Math.sin(angle) * pose / POSES);
    return new PoseChain(axes, PERSPECTIVE, 0).normalised();
  }

  /**
   * A short tour through clusters of the kernel's taps, which stays at each as long as its mass
   * says.
   */
  static PoseChain tour(Kernel kernel) {
    List<Stop> stops = stops(kernel);
    List<Stop> tour =
        stops.stream()
            .map(first -> nearestNext(first, stops))
            .min(Comparator.comparingDouble(PathStarts::length))
            .orElseThrow();
    double total = tour.stream().mapToDouble(Stop::mass).sum();
    double[][] axes = new double[PoseChain.AXES][POSES];
    double before = 0;
    int at = 0;
    for (int pose = 0; pose < POSES; pose++) {
      double time = total * (pose + 0.5) / POSES;
      while (before + tour.get(at).mass < time) {
        before += tour.get(at++).mass;
      }
      Stop here = tour.get(at);
      double progress = (time - before) / here.mass - 0.5;
      Stop towards =
          tour.get(Math.max(0, Math.min(tour.size() - 1, progress < 0 ? at - 1 : at + 1)));
      axes[PoseChain.ACROSS][pose] =
          here.across + Math.abs(progress) * (towards.across - here.across);
      axes[PoseChain.DOWN][pose] = here.down + Math.abs(progress) * (towards.down - here.down);
    }
    return new PoseChain(axes, PERSPECTIVE, 0).normalised();
  }

  /**
   * A random, smooth path whose poses scatter in the same directions as those of this one. A search
   * finds these directions far more surely than it finds the path's shape.
   */
  static PoseChain scatteredLike(PoseChain chain, SplittableRandom random) {
    PoseChain found = chain.resampled(POSES).normalised();
    List<double[]> left = IntStream.range(0, PoseChain.AXES).mapToObj(found::axis).toList();
    List<double[]> curves = new ArrayList<>();
    double[][] axes = new double[PoseChain.AXES][POSES];
    double growth = random.nextDouble(LEAST_GROWTH, MOST_GROWTH);
    // Gram–Schmidt, largest first. Each component keeps its size, and gets a new course in time.
    for (int component = 0; component < PoseChain.AXES; component++) {
      double[] course = Collections.max(left, Comparator.comparingDouble(Doubles::norm)).clone();
      Doubles.scale(course, 1 / (Doubles.norm(course) + 1e-30));
      double[] curve = randomCurve(curves, random);
      curves.add(curve);
      for (int axis = 0; axis < PoseChain.AXES; axis++) {
        double size = Doubles.dot(left.get(axis), course);
        Doubles.addScaled(left.get(axis), -size, course);
        Doubles.addScaled(axes[axis], growth * (component == 0 ? 1 : NARROWING) * size, curve);
      }
    }
    return new PoseChain(axes, PERSPECTIVE, 0);
  }

  /** Of unit length, and orthogonal to the others. */
  private static double[] randomCurve(List<double[]> others, SplittableRandom random) {
    double[] curve = new double[POSES];
    for (int mode = 1; mode <= MODES; mode++) {
      double amplitude = random.nextGaussian() / (mode * Math.sqrt(mode));
      for (int pose = 0; pose < POSES; pose++) {
        curve[pose] += amplitude * StrictMath.cos(Math.PI * mode * (pose + 0.5) / POSES);
      }
    }
    others.forEach(other -> Doubles.addScaled(curve, -Doubles.dot(curve, other), other));
    Doubles.scale(curve, 1 / Doubles.norm(curve));
    return curve;
  }

  /** The heaviest taps that lie apart, each with the taps that are nearest to it. */
  private static List<Stop> stops(Kernel kernel) {
    double spacing = Math.max(2, SPACING * KernelMoments.of(kernel).spread());
    List<Stop> taps = new ArrayList<>();
    for (int row = 0; row < kernel.size().rows(); row++) {
      for (int col = 0; col < kernel.size().cols(); col++) {
        taps.add(new Stop(col, row, kernel.get(row, col)));
      }
    }
    taps.removeIf(tap -> tap.mass == 0);
    taps.sort(Comparator.comparingDouble(tap -> -tap.mass));
    List<Stop> seeds = new ArrayList<>();
    double covered = 0;
    for (Stop tap : taps) {
      if (covered < TRUSTED_MASS
          && seeds.stream().allMatch(seed -> seed.distance(tap) >= spacing)) {
        seeds.add(tap);
      }
      covered += tap.mass;
    }
    double[][] sums = new double[seeds.size()][3];
    for (Stop tap : taps) {
      Doubles.addScaled(
          sums[seeds.indexOf(nearest(tap, seeds))],
          tap.mass,
          new double[] {tap.across, tap.down, 1});
    }
    return Arrays.stream(sums)
        .map(sum -> new Stop(sum[0] / sum[2], sum[1] / sum[2], sum[2]))
        .toList();
  }

  private static List<Stop> nearestNext(Stop first, List<Stop> stops) {
    List<Stop> left = new ArrayList<>(stops);
    List<Stop> tour = new ArrayList<>();
    for (Stop here = first; !left.isEmpty(); left.remove(here)) {
      here = nearest(here, left);
      tour.add(here);
    }
    return tour;
  }

  private static Stop nearest(Stop from, List<Stop> stops) {
    return Collections.min(stops, Comparator.comparingDouble(from::distance));
  }

  private static double length(List<Stop> tour) {
    return IntStream.range(1, tour.size())
        .mapToDouble(i -> tour.get(i - 1).distance(tour.get(i)))
        .sum();
  }
}
