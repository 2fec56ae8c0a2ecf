package org.bdrcs.estimation.recurrence;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bdrcs.base.Cancellation;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Size;

/**
 * For each 5×5 patch of an image, its approximate nearest neighbour in a pool image. The search is
 * PatchMatch (Barnes et al. 2009), and goes on from the matches of the last call.
 */
final class PatchField {
  static final int SIDE = 5;

  private static final int AREA = SIDE * SIDE;
  private static final long SEED = 2014;

  /** 2 · 25 · 20² in gray levels: a match that is 20 levels off has the weight exp(−½). */
  private static final double WEIGHT_SCALE = 2 * AREA * Math.pow(20.0 / 255, 2);

  /** Keeps a pixel defined when all of its patches match badly. */
  private static final double LEAST_WEIGHT = 1e-30;

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final int cols;
  private final int poolCols;
  private final Size corners;
  private final Size poolCorners;
  private final int[] matchRows;
  private final int[] matchCols;
  private final float[] patch = new float[AREA];
  private final double[] distances;
  private double nearest;
  private int direction = 1;

  /** Each patch starts matched with its own place in the pool. Both sizes hold a patch. */
  PatchField(Size image, Size pool) {
    cols = image.cols();
    poolCols = pool.cols();
    corners = new Size(image.rows() - SIDE + 1, cols - SIDE + 1);
    poolCorners = new Size(pool.rows() - SIDE + 1, poolCols - SIDE + 1);
    matchRows = new int[corners.area()];
    matchCols = new int[corners.area()];
    distances = new double[corners.area()];
    Arrays.setAll(matchRows, i -> i / corners.cols() * poolCorners.rows() / corners.rows());
    Arrays.setAll(matchCols, i -> i % corners.cols() * poolCorners.cols() / corners.cols());
  }

  /** One pass over all patches, in the opposite order to the last. */
  void improve(float[] image, float[] pool) {
    int count = corners.area();
    for (int n = 0; n < count; n++) {
      int i = direction > 0 ? n : count - 1 - n;
      if (i % corners.cols() == 0) {
        Cancellation.check();
      }
      int corner = i / corners.cols() * cols + i % corners.cols();
      for (int row = 0; row < SIDE; row++) {
        System.arraycopy(image, corner + row * cols, patch, row * SIDE, SIDE);
      }
      nearest = Double.POSITIVE_INFINITY;
      offer(i, matchRows[i], matchCols[i], pool);
      if (n >= 1) {
        offer(i, matchRows[i - direction], matchCols[i - direction] + direction, pool);
      }
      if (n >= corners.cols()) {
        int above = i - direction * corners.cols();
        offer(i, matchRows[above] + direction, matchCols[above], pool);
      }
      for (int reach = poolCorners.longerSide(); reach > 0; reach /= 3) {
        offer(
            i,
            near(matchRows[i], reach, poolCorners.rows()),
            near(matchCols[i], reach, poolCorners.cols()),
            pool);
      }
      distances[i] = nearest;
    }
    direction = -direction;
  }

  /**
   * The last image with each patch replaced by its match. Where they overlap, close ones weigh
   * more.
   */
  float[] rebuild(float[] pool) {
    double[] sums = new double[(corners.rows() + SIDE - 1) * cols];
    double[] weights = new double[sums.length];
    for (int i = 0; i < matchRows.length; i++) {
      int corner = i / corners.cols() * cols + i % corners.cols();
      int match = matchRows[i] * poolCols + matchCols[i];
      double weight = StrictMath.exp(-distances[i] / WEIGHT_SCALE) + LEAST_WEIGHT;
      for (int row = 0; row < SIDE; row++) {
        for (int col = 0; col < SIDE; col++) {
          sums[corner + row * cols + col] += weight * pool[match + row * poolCols + col];
          weights[corner + row * cols + col] += weight;
        }
      }
    }
    return Floats.generate(sums.length, i -> sums[i] / weights[i]);
  }

  private int near(int centre, int reach, int end) {
    int first = Math.max(0, centre - reach);
    int span = Math.min(end, centre + reach + 1) - first;
    return first + (int) ((Integer.toUnsignedLong(random.nextInt()) * span) >>> Integer.SIZE);
  }

  private void offer(int i, int row, int col, float[] pool) {
    if (row < 0 || col < 0 || row >= poolCorners.rows() || col >= poolCorners.cols()) {
      return;
    }
    double squares = 0;
    for (int p = 0, q = row * poolCols + col;
        p < AREA && squares < nearest;
        p += SIDE, q += poolCols) {
      double a = patch[p] - pool[q];
      double b = patch[p + 1] - pool[q + 1];
      double c = patch[p + 2] - pool[q + 2];
      double d = patch[p + 3] - pool[q + 3];
      double e = patch[p + 4] - pool[q + 4];

      squares += a * a + b * b + c * c + d * d + e * e;
    }
    if (squares < nearest) {
      nearest = squares;
      matchRows[i] = row;
      matchCols[i] = col;
    }
  }
}
