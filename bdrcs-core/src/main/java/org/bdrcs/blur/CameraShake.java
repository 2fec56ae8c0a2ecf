package org.bdrcs.blur;

import java.util.Arrays;
import java.util.Random;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** A random camera path whose velocity is an Ornstein–Uhlenbeck process. */
final class CameraShake implements Trajectory {
  private static final int STEPS = 4000;

  /** The exposure time over the velocity's correlation time. */
  private static final double DAMPING = 4;

  private final int side;
  private final double[] ys;
  private final double[] xs;
  private final double scale;

  CameraShake(int side, long seed) {
    // Random's first values are alike for neighbouring seeds, so the seed is spread first.
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.side = side;
    this.ys = centredPath(random);
    this.xs = centredPath(random);
    double extent = 0;
    for (int step = 0; step < STEPS; step++) {
      extent = Math.max(extent, Math.max(Math.abs(ys[step]), Math.abs(xs[step])));
    }
    int radius = side / 2;
    this.scale = (radius - 0.25) / extent;
  }

  @Override
  public Kernel kernel() {
    return Kernel.of(steps(0, STEPS));
  }

  @Override
  public Plane during(double from, double to) {
    return steps(from * STEPS, to * STEPS).map(tap -> tap / STEPS);
  }

  private Plane steps(double from, double to) {
    int radius = side / 2;
    double[] taps = new double[side * side];
    for (int step = (int) from; step < to; step++) {
      double time = Math.min(to, step + 1) - Math.max(from, step);
      double y = radius + ys[step] * scale;
      double x = radius + xs[step] * scale;
      int corner = ((int) y) * side + (int) x;
      double down = y - Math.floor(y);
      double right = x - Math.floor(x);
      taps[corner] += time * (1 - down) * (1 - right);
      taps[corner + 1] += time * (1 - down) * right;
      taps[corner + side] += time * down * (1 - right);
      taps[corner + side + 1] += time * down * right;
    }
    return Plane.wrap(Size.square(side), taps);
  }

  private static double[] centredPath(Random random) {
    double correlation = 1 - DAMPING / STEPS;
    double[] path = new double[STEPS];
    double velocity = random.nextGaussian();
    for (int step = 1; step < STEPS; step++) {
      velocity =
          correlation * velocity + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      path[step] = path[step - 1] + velocity;
    }
    double mean = Arrays.stream(path).sum() / STEPS;
    return Arrays.stream(path).map(position -> position - mean).toArray();
  }
}
