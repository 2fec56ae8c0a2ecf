package org.bdrcs.analysis;

import org.bdrcs.image.Clipping;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * Finds the part of a picture that tells most about its blur: strong edges that run in every
 * direction, and no clipped highlights. A block scores the fourth root of the determinant of its
 * structure tensor, so that many fair blocks count for more than one bright one.
 */
public final class InformativeRegion {
  private static final int BLOCK = 64;

  /** Gradients are taken over this many pixels, which lifts them above the noise. */
  private static final int STEP = 4;

  /** The weight of a clipped pixel. It is not zero, as a page of text is white all over. */
  private static final double CLIPPED_WORTH = 0.05;

  private static final int LEAST_SIDE = 576;
  private static final int MOST_SIDE = 1280;
  private static final int SIDE_PER_KERNEL = 12;

  /** A picture up to this much larger than the region wanted is taken whole. */
  private static final double SLACK = 1.3;

  private InformativeRegion() {}

  /** As much of a picture as it takes to estimate a kernel of this size. */
  public static Size sizeFor(Size whole, Size kernel) {
    int side = Math.min(MOST_SIDE, Math.max(LEAST_SIDE, SIDE_PER_KERNEL * kernel.longerSide()));
    return within(whole, Math.max(side, 3 * kernel.longerSide()));
  }

  /** As much of a picture as it takes to tell the size of any kernel. */
  public static Size largestSize(Size whole) {
    return within(whole, MOST_SIDE);
  }

  private static Size within(Size whole, int side) {
    return whole.area() <= SLACK * side * side
        ? whole
        : new Size(Math.min(whole.rows(), side), Math.min(whole.cols(), side));
  }

  /** The best region of this size, which must fit. It starts on JPEG's grid of blocks. */
  public static Region of(Picture picture, Size size) {
    Size whole = picture.size();
    if (whole.equals(size) || whole.shorterSide() < BLOCK) {
      return Region.centred(size, whole);
    }
    double[][] scores = new double[whole.rows() / BLOCK][whole.cols() / BLOCK];
    for (int band = 0; band < scores.length; band++) {
      Plane strip = picture.luminance(new Region(band * BLOCK, 0, new Size(BLOCK, whole.cols())));
      for (int block = 0; block < scores[band].length; block++) {
        scores[band][block] = score(strip, block * BLOCK);
      }
    }
    Region best = new Region(0, 0, size);
    double most = -1;
    for (int top = 0; top <= whole.rows() - size.rows(); top += BLOCK) {
      for (int left = 0; left <= whole.cols() - size.cols(); left += BLOCK) {
        double sum = 0;
        for (int band = top / BLOCK; band < (top + size.rows()) / BLOCK; band++) {
          for (int block = left / BLOCK; block < (left + size.cols()) / BLOCK; block++) {
            sum += scores[band][block];
          }
        }
        if (sum > most) {
          most = sum;
          best = new Region(top, left, size);
        }
      }
    }
    return best;
  }

  private static double score(Plane strip, int left) {
    double acrossAcross = 0;
    double acrossDown = 0;
    double downDown = 0;
    for (int row = 0; row < BLOCK - STEP; row += 2) {
      for (int col = left; col < left + BLOCK - STEP; col += 2) {
        double value = strip.get(row, col);
        double across = strip.get(row, col + STEP) - value;
        double down = strip.get(row + STEP, col) - value;
        acrossAcross += across * across;
        acrossDown += across * down;
        downDown += down * down;
      }
    }
    double strength =
        Math.pow(Math.max(0, acrossAcross * downDown - acrossDown * acrossDown), 0.25);
    return isClipped(strip, left) ? CLIPPED_WORTH * strength : strength;
  }

  private static boolean isClipped(Plane strip, int left) {
    for (int row = 0; row < BLOCK; row += 2) {
      for (int col = left; col < left + BLOCK; col += 2) {
        if (Clipping.isClipped(strip.get(row, col))) {
          return true;
        }
      }
    }
    return false;
  }
}
