package org.bdrcs.benchmarks.confidence;

import java.util.SplittableRandom;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Plane;

/** Turns an ordinary scene into one of those that mislead a blind method. */
final class SceneChanges {
  private static final int HIGHLIGHTS = 25;

  private SceneChanges() {}

  /** Uneven bricks in perspective, over a faint copy of the scene. */
  static Plane withPattern(Plane scene, SplittableRandom random) {
    double period = random.nextDouble(8, 36);
    double length = period * random.nextDouble(1, 8);
    double angle = random.nextDouble(Math.PI);
    double perspective = random.nextDouble(0.2, 1) / scene.size().longerSide();
    double waviness = random.nextDouble(4);
    double width = random.nextDouble(0.6, 2.5);
    double contrast = random.nextDouble(0.1, 0.35) * (random.nextBoolean() ? 1 : -1);
    double showing = random.nextDouble(0.1, 0.7);
    double unevenness = random.nextDouble(0.3);
    long bricks = random.nextLong();
    return Plane.generate(
        scene.size(),
        (row, col) -> {
          double along = col * Math.cos(angle) + row * Math.sin(angle);
          double across =
              (row * Math.cos(angle) - col * Math.sin(angle)) * Math.exp(perspective * along)
                  + waviness * Math.sin(along / 37 + row / 53.0);
          long course = bricks + 1000 * (long) Math.floor(across / period);
          along += new SplittableRandom(course).nextDouble(length);
          double shade =
              new SplittableRandom(course + (long) Math.floor(along / length))
                  .nextDouble(-0.5, 0.5);
          double distance =
              Math.min(
                  Math.abs(Math.IEEEremainder(across, period)),
                  Math.abs(Math.IEEEremainder(along, length)));
          return 0.5
              + showing * (scene.get(row, col) - 0.5)
              + unevenness * shade
              + contrast * Math.exp(-Math.pow(distance / width, 2));
        });
  }

  /** Lines of ink wherever the scene is darker than its surroundings, with blank rows between. */
  static Plane asPrint(Plane scene, SplittableRandom random) {
    int pitch = random.nextInt(14, 40);
    Plane fine = BoxFilter.mean(scene, 1);
    Plane around = BoxFilter.mean(scene, 4);
    return Plane.generate(
        scene.size(),
        (row, col) ->
            row % pitch < 0.6 * pitch && fine.get(row, col) < around.get(row, col) - 0.004
                ? 0.05
                : 1);
  }

  static Plane withShallowFocus(Plane scene, SplittableRandom random) {
    Plane subject =
        Blur.apply(scene, Kernels.gaussian(5, random.nextDouble(0.3, 0.6)), Boundary.OPEN);
    Plane background = Blur.apply(scene, Kernels.disk(random.nextDouble(2, 6)), Boundary.OPEN);
    double radius = random.nextDouble(0.3, 0.5);
    return Plane.generate(
        scene.size(),
        (row, col) -> {
          double distance =
              Math.hypot((double) row / scene.rows() - 0.5, (double) col / scene.cols() - 0.5);
          return mix(subject.get(row, col), background.get(row, col), distance - radius);
        });
  }

  /** Fades from one value to the other within about a tenth of the frame. */
  static double mix(double before, double after, double pastBorder) {
    return before + (after - before) * (1 + Math.tanh(10 * pastBorder)) / 2;
  }

  static Plane atNight(Plane scene, SplittableRandom random) {
    Plane night = scene.map(value -> 0.6 * value * value);
    for (int highlight = 0; highlight < HIGHLIGHTS; highlight++) {
      int top = random.nextInt(scene.rows() - 4);
      int left = random.nextInt(scene.cols() - 4);
      int side = random.nextInt(1, 5);
      double brightness = random.nextDouble(1, 5);
      for (int i = 0; i < side * side; i++) {
        night.samples()[(top + i / side) * scene.cols() + left + i % side] = brightness;
      }
    }
    return night;
  }
}
