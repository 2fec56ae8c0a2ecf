package org.bdrcs.builtin.bm3d;

import java.util.Arrays;
import org.bdrcs.image.Plane;

/** Finds the blocks near a reference block that are most like it. Not thread-safe. */
final class BlockMatcher {
  static final int MOST = 16;

  private static final int SIDE = BlockTransform.SIDE;

  private final Plane image;
  private final double farthest;
  private final int reach;
  private final int[] corners = new int[MOST];
  private final double[] distances = new double[MOST];

  /** Blocks match if their mean squared difference is below {@code limit}. */
  BlockMatcher(Plane image, double limit, int reach) {
    this.reach = reach;
    this.image = image;
    farthest = limit * BlockTransform.AREA;
  }

  /** The top left samples of the matches: the reference first, and a power of 2 in all. */
  int[] group(int top, int left) {
    int reference = top * image.cols() + left;
    Arrays.fill(distances, farthest);
    corners[0] = reference;
    distances[0] = -1;
    int found = 1;
    int lastRow = Math.min(image.rows() - SIDE, top + reach);
    int lastCol = Math.min(image.cols() - SIDE, left + reach);
    for (int row = Math.max(0, top - reach); row <= lastRow; row++) {
      for (int col = Math.max(0, left - reach); col <= lastCol; col++) {
        int corner = row * image.cols() + col;
        double distance = distance(reference, corner, distances[MOST - 1]);
        if (distance < distances[MOST - 1] && corner != reference) {
          insert(corner, distance);
          found++;
        }
      }
    }
    return Arrays.copyOf(corners, Integer.highestOneBit(Math.min(MOST, found)));
  }

  private void insert(int corner, double distance) {
    int place = MOST - 1;
    for (; distances[place - 1] > distance; place--) {
      distances[place] = distances[place - 1];
      corners[place] = corners[place - 1];
    }
    distances[place] = distance;
    corners[place] = corner;
  }

  /** The squared distance, or some value above {@code enough} if it is larger than that. */
  private double distance(int first, int second, double enough) {
    double[] x = image.samples();
    int cols = image.cols();
    double sum = 0;
    for (int row = 0; row < SIDE && sum < enough; row++) {
      for (int col = 0; col < SIDE; col++) {
        double difference = x[first + row * cols + col] - x[second + row * cols + col];
        sum += difference * difference;
      }
    }
    return sum;
  }
}
