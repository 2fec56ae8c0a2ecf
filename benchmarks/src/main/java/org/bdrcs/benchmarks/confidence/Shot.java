package org.bdrcs.benchmarks.confidence;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Camera;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.Trajectory;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.jspecify.annotations.Nullable;

/** The kinds of simulated photograph. Each draws its blur and its camera from a seed. */
enum Shot {
  /** The scene as it is. */
  SHARP(1),
  /** No blur, but a camera's noise and compression; every other one at night. */
  SHARP_CAMERA(2),
  /** A shake of 15 to 45 pixels, gamma 2.2, clipping, noise and JPEG 92. */
  SHAKE(2),
  /** The same with 1.2 degrees of roll. */
  ROLL(2),
  /** A soft lens, any roll, heavy noise and compression. */
  ROUGH(2),
  /** A dark scene with saturated highlights. */
  NIGHT(1),
  /** Two shakes that fade into each other over the frame, which no kernel can undo. */
  MIXED(1),
  /** A shake of 5 to 11 pixels. */
  SLIGHT(1),
  DEFOCUS(1),
  /** No tone curve and no compression, as in most benchmarks. */
  LINEAR(1),
  /** A sharp subject, through a slightly soft lens, before a background that is out of focus. */
  SHARP_SUBJECT(1),
  /** A wall or a fence, whose period can pass for a kernel. */
  SHARP_PATTERN(1),
  /** The same under a shake or a straight motion. */
  PATTERN(2),
  /** A shake or a straight motion of 3 to 5 pixels; every other one without a camera's curve. */
  TINY(2),
  /** The same on a wall or a fence. */
  TINY_PATTERN(1),

  /** A motion of 1 to 2.5 pixels, with little to gain; every other one on a wall or a fence. */
  NEARLY_SHARP(2),
  /** A shake of 3 to 5 pixels in a scene that is soft itself, and should stay so. */
  TINY_SOFT(2),
  /** A shake of 51 to 85 pixels, with up to 4 degrees of roll. */
  LONG(2),
  /** Fine black marks on white, as in print, under a shake of 15 to 61 pixels. */
  PRINT(1),
  /**
   * A hand-held camera that turns by 1 to 2.5 degrees; every other one without a camera's curve.
   */
  TURNING(2);

  /** A gray photograph and its truth. */
  record Pair(Plane sharp, Plane blurred) {}

  private static final double GAMMA = 2.2;

  private final int draws;

  Shot(int draws) {
    this.draws = draws;
  }

  /** How many are taken of each scene. */
  int draws() {
    return draws;
  }

  boolean isBlurred() {
    return !EnumSet.of(SHARP, SHARP_CAMERA, SHARP_SUBJECT, SHARP_PATTERN).contains(this);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  Pair take(Plane scene, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Trajectory still = Trajectory.constant(Kernel.identity());
    return switch (this) {
      case SHARP -> new Pair(scene, scene);
      case SHARP_CAMERA ->
          anyCamera(seed % 2 == 0 ? scene : SceneChanges.atNight(scene, random), still, 0, random);
      case SHAKE, ROLL ->
          expose(
              scene,
              shake(15, 45, random),
              this == ROLL ? 1.2 : 0,
              new Camera(GAMMA, random.nextDouble(1, 1.6), 92),
              random.nextDouble(0.004, 0.012),
              random);
      case SHARP_SUBJECT ->
          anyCamera(SceneChanges.withShallowFocus(scene, random), still, 0, random);
      case SHARP_PATTERN -> anyCamera(SceneChanges.withPattern(scene, random), still, 0, random);
      case PATTERN ->
          expose(
              SceneChanges.withPattern(scene, random),
              seed % 2 == 0
                  ? shake(9, 31, random)
                  : Trajectory.motion(random.nextDouble(7, 25), random.nextDouble(180)),
              0,
              null,
              random.nextDouble(0.002, 0.01),
              random);
      case TINY -> tiny(scene, seed % 2 == 0, random);
      case TINY_SOFT ->
          tiny(
              Blur.apply(scene, Kernels.gaussian(5, random.nextDouble(0.35, 0.7)), Boundary.OPEN),
              seed % 2 == 0,
              random);
      case TINY_PATTERN ->
          tiny(SceneChanges.withPattern(scene, random), random.nextBoolean(), random);
      case NEARLY_SHARP ->
          slightly(
              seed % 2 == 0 ? scene : SceneChanges.withPattern(scene, random),
              Trajectory.motion(random.nextDouble(1, 2.5), random.nextDouble(180)),
              random.nextBoolean(),
              random);
      case LONG ->
          expose(
              scene,
              shake(51, 85, random),
              random.nextDouble(4),
              null,
              random.nextDouble(0.002, 0.01),
              random);
      case PRINT ->
          expose(SceneChanges.asPrint(scene, random), shake(15, 61, random), 0, null, 0.01, random);
      case TURNING ->
          pair(
              Exposure.simulate(
                  List.of(scene),
                  HandHeldPath.of(random.nextDouble(1, 2.5), random.nextLong()),
                  seed % 2 == 0 ? new Camera(GAMMA, random.nextDouble(1, 1.6), 92) : null,
                  random.nextDouble(0.002, 0.01),
                  random.nextLong()));
      case ROUGH -> rough(scene, random);
      case NIGHT ->
          anyCamera(SceneChanges.atNight(scene, random), shake(11, 41, random), 0, random);
      case MIXED -> mixed(scene, random);
      case SLIGHT -> anyCamera(scene, shake(5, 11, random), 0, random);
      case DEFOCUS ->
          anyCamera(scene, Trajectory.constant(Kernels.disk(random.nextDouble(1.5, 6))), 0, random);
      case LINEAR ->
          expose(scene, shake(9, 61, random), 0, null, random.nextDouble(0, 0.01), random);
    };
  }

  private static Pair tiny(Plane scene, boolean camera, SplittableRandom random) {
    Trajectory path =
        random.nextInt(3) == 0
            ? Trajectory.motion(random.nextDouble(3, 5), random.nextDouble(180))
            : shake(3, 5, random);
    return slightly(scene, path, camera, random);
  }

  private static Pair slightly(
      Plane scene, Trajectory path, boolean camera, SplittableRandom random) {
    return camera
        ? anyCamera(scene, path, 0, random)
        : expose(scene, path, 0, null, random.nextDouble(0.001, 0.01), random);
  }

  private static Pair rough(Plane scene, SplittableRandom random) {
    Plane soft = Blur.apply(scene, Kernels.gaussian(9, random.nextDouble(0.4, 1.5)), Boundary.OPEN);
    Trajectory path = shake(9, 37, random);
    double roll = random.nextDouble(0, 1.5);
    long camera = random.nextLong();
    return new Pair(
        anyCamera(scene, path, roll, new SplittableRandom(camera)).sharp(),
        anyCamera(soft, path, roll, new SplittableRandom(camera)).blurred());
  }

  private static Pair mixed(Plane scene, SplittableRandom random) {
    int side = random.nextInt(11, 35);
    long camera = random.nextLong();
    Pair left = anyCamera(scene, shake(side, side, random), 0, new SplittableRandom(camera));
    Pair right = anyCamera(scene, shake(side, side, random), 0, new SplittableRandom(camera));
    double middle = random.nextDouble(0.3, 0.7);
    int cols = left.blurred().cols();
    return new Pair(
        left.sharp(),
        Plane.generate(
            left.blurred().size(),
            (row, col) ->
                SceneChanges.mix(
                    left.blurred().get(row, col),
                    right.blurred().get(row, col),
                    (double) col / cols - middle)));
  }

  private static Trajectory shake(int least, int most, SplittableRandom random) {
    return Trajectory.shake(random.nextInt(least, most + 1), random.nextLong());
  }

  private static Pair anyCamera(
      Plane scene, Trajectory path, double roll, SplittableRandom random) {
    Camera camera = new Camera(GAMMA, random.nextDouble(0.7, 1.8), random.nextInt(70, 99));
    return expose(scene, path, roll, camera, 0.003 * Math.pow(8, random.nextDouble()), random);
  }

  private static Pair expose(
      Plane scene,
      Trajectory path,
      double roll,
      @Nullable Camera camera,
      double noise,
      SplittableRandom random) {
    return pair(
        Exposure.simulate(
            List.of(scene), path, roll, Boundary.OPEN, camera, noise, random.nextLong()));
  }

  private static Pair pair(Exposure exposure) {
    return new Pair(exposure.sharp().get(0), Blur.rounded(exposure.blurred().get(0), 8));
  }
}
