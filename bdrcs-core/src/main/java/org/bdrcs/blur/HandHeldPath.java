package org.bdrcs.blur;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;

/**
 * A random path of a hand-held camera. Its three angular rates are independent Gaussian processes,
 * whose correlation at a lag of τ exposures is exp(−τ² / 2ℓ²).
 *
 * <p>The constants are fitted to the four gyroscope records of Lai, Huang, Hu, Ahuja and Yang
 * (2016).
 */
@Internal
public final class HandHeldPath {
  /**
   * ℓ. At lags of 0.1, 0.25 and 0.5 it gives correlations of 0.95, 0.74 and 0.30, and the records
   * have 0.96, 0.74 and 0.30 on average.
   */
  private static final double CORRELATION_TIME = 0.32;

  /** In the records, the root mean square of the roll's range over that of pitch and yaw. */
  private static final double ROLL_GAIN = 1.6;

  /** Enough for a trail of about a hundred pixels without gaps. */
  private static final int POSES = 128;

  private static final int MAX_DEGREES = 45;

  private HandHeldPath() {}

  /**
   * A path with a mean pose of zero and a focal length of 1. A seed always gives the same shape.
   *
   * @param degrees the range of the angle that changes most
   * @throws InvalidInputException if that is not from 0 to 45
   */
  public static CameraPath of(double degrees, long seed) {
    Kernels.require("the trajectory's degrees", degrees, 0, MAX_DEGREES);
    // Random's first values are alike for neighbouring seeds, so the seed is spread first.
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    double[] pitch = angle(random, 1);
    double[] yaw = angle(random, 1);
    double[] roll = angle(random, ROLL_GAIN);
    double scale =
        Math.toRadians(degrees) / Math.max(range(pitch), Math.max(range(yaw), range(roll)));
    return new CameraPath(
            IntStream.range(0, POSES)
                .mapToObj(
                    m -> new CameraPath.Pose(scale * pitch[m], scale * yaw[m], scale * roll[m], 1))
                .toList(),
            1)
        .centred();
  }

  /** The integral of white noise that a Gaussian of deviation ℓ / √2 has smoothed. */
  private static double[] angle(Random random, double gain) {
    double width = CORRELATION_TIME * POSES;
    double[] noise = new double[3 * POSES];
    Arrays.setAll(noise, i -> gain * random.nextGaussian());
    double[] angle = new double[POSES];
    for (int m = 1; m < POSES; m++) {
      angle[m] = angle[m - 1];
      for (int i = 0; i < noise.length; i++) {
        double lag = (POSES + m - i) / width;
        angle[m] += noise[i] * StrictMath.exp(-lag * lag);
      }
    }
    return angle;
  }

  private static double range(double[] angle) {
    var seen = Arrays.stream(angle).summaryStatistics();
    return seen.getMax() - seen.getMin();
  }
}
