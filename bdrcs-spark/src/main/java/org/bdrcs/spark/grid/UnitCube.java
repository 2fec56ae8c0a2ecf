package org.bdrcs.spark.grid;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.bdrcs.spark.config.Search;

/**
 * Seeded points in the unit cube. A sequence does not depend on how many are taken, so a search
 * with a larger budget begins with the settings of a smaller one.
 */
final class UnitCube {
  /** The binary digits of the library's Sobol points. */
  private static final int BITS = 52;

  private UnitCube() {}

  static Supplier<double[]> points(Search.Sampler sampler, int dimensions, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return switch (sampler) {
      case RANDOM -> () -> random.doubles(dimensions).toArray();
      case SOBOL -> sobol(random.longs(dimensions, 0, 1L << BITS).toArray());
    };
  }

  /**
   * Sobol's sequence under a digital shift: an exclusive or with one random number for each axis.
   * That keeps the first 2ᵐ points one in each of 2ᵐ equal slices of every axis.
   */
  private static Supplier<double[]> sobol(long[] shifts) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(shifts.length);
    return () -> {
      double[] point = sequence.nextVector();
      Arrays.setAll(
          point,
          axis ->
              Math.scalb((double) ((long) Math.scalb(point[axis], BITS) ^ shifts[axis]), -BITS));
      return point;
    };
  }
}
