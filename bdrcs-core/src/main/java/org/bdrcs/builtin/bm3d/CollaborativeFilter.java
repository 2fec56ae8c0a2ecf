package org.bdrcs.builtin.bm3d;

import java.util.Arrays;
import org.bdrcs.base.Cancellation;
import org.bdrcs.image.Plane;

/**
 * BM3D for coloured noise: stacks similar blocks, shrinks their 3-D spectrum, and averages the
 * blocks back into place, each group weighted by the inverse of the noise that it kept.
 */
final class CollaborativeFilter {
  private static final int SIDE = BlockTransform.SIDE;
  private static final int AREA = BlockTransform.AREA;
  private static final int FIRST_STRIDE = 3;
  private static final double THRESHOLD = 2.9;
  private static final double NOISY_MATCH = 6000.0 / (255 * 255);
  private static final double PILOT_MATCH = 800.0 / (255 * 255);

  /** The gain of a coefficient, from the guide's coefficient and the variance of the noise. */
  private interface Shrinkage {
    double gain(double guide, double variance);
  }

  private final BlockTransform transform;
  private final double[][] group = new double[BlockMatcher.MOST][AREA];
  private final double[][] guideGroup = new double[BlockMatcher.MOST][AREA];
  private final NoisyImage noisy;
  private final int reach;
  private final int stride;
  private final double[] sums;
  private final double[] weights;

  private CollaborativeFilter(NoisyImage noisy, int reach, int stride) {
    this.noisy = noisy;
    this.reach = reach;
    this.stride = stride;
    transform = new BlockTransform(noisy.basis());
    sums = new double[noisy.image().size().area()];
    weights = new double[sums.length];
  }

  static Plane hardThreshold(NoisyImage noisy, int reach) {
    return new CollaborativeFilter(noisy, reach, FIRST_STRIDE)
        .run(
            noisy.image(),
            NOISY_MATCH,
            (c, variance) -> c * c > THRESHOLD * THRESHOLD * variance ? 1 : 0);
  }

  /** Groups by the pilot, and takes its spectrum for that of the true image. */
  static Plane wiener(NoisyImage noisy, Plane pilot, int reach, int stride) {
    return new CollaborativeFilter(noisy, reach, stride)
        .run(pilot, PILOT_MATCH, (c, variance) -> c * c / (c * c + variance + Double.MIN_NORMAL));
  }

  private Plane run(Plane guide, double matchLimit, Shrinkage shrinkage) {
    if (guide.size().shorterSide() < SIDE) {
      return noisy.image();
    }
    BlockMatcher matcher = new BlockMatcher(guide, matchLimit, reach);
    int lastRow = guide.rows() - SIDE;
    int lastCol = guide.cols() - SIDE;
    for (int row = 0; row < lastRow + stride; row += stride) {
      Cancellation.check();
      for (int col = 0; col < lastCol + stride; col += stride) {
        int[] corners = matcher.group(Math.min(row, lastRow), Math.min(col, lastCol));
        transform.forward(noisy.image(), corners, group);
        transform.forward(guide, corners, guideGroup);
        double keptNoise = shrink(corners.length, shrinkage);
        transform.inverse(group, corners.length);
        aggregate(corners, 1 / keptNoise);
      }
    }
    Arrays.setAll(sums, i -> sums[i] / weights[i]);
    return Plane.wrap(guide.size(), sums);
  }

  private double shrink(int count, Shrinkage shrinkage) {
    double keptNoise = 1e-30;
    for (int block = 0; block < count; block++) {
      for (int i = 0; i < AREA; i++) {
        boolean isMean = block == 0 && i == 0;
        double gain = isMean ? 1 : shrinkage.gain(guideGroup[block][i], noisy.variance(i));
        group[block][i] *= gain;
        keptNoise += gain * gain * noisy.variance(i);
      }
    }
    return keptNoise;
  }

  private void aggregate(int[] corners, double weight) {
    int cols = noisy.image().cols();
    for (int block = 0; block < corners.length; block++) {
      for (int i = 0; i < AREA; i++) {
        int sample = corners[block] + i / SIDE * cols + i % SIDE;
        sums[sample] += weight * group[block][i];
        weights[sample] += weight;
      }
    }
  }
}
