package org.bdrcs.metrics;

import java.util.Arrays;
import java.util.List;
import org.bdrcs.base.Cancellation;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Transform;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * Finds the window w of an image that is nearest to a smaller template t, among all windows at
 * quarter-pixel positions.
 *
 * <p>‖w − t‖² = ‖w‖² − 2⟨w, t⟩ + ‖t‖², and with the best gain it is ‖t‖² − ⟨w, t⟩² / ‖w‖². A
 * bilinear window mixes four whole-pixel ones, so ⟨w, t⟩ follows from one cross-correlation, and
 * ‖w‖² from window sums of the products of neighbouring pixels. Each position then takes constant
 * time.
 */
final class ShiftSearch {
  /** A window's top left corner in the image. */
  record Corner(double top, double left) {}

  private static final int STEPS_PER_PIXEL = 4;

  /** The correlation goes tile by tile, so that its memory does not grow with the image. */
  private static final int TILE_SIDE = 512;

  private final List<Plane> template;
  private final List<Plane> image;
  private final Size window;

  /** The last whole-pixel position, down and across alike. */
  private final int last;

  ShiftSearch(List<Plane> template, List<Plane> image) {
    this.template = template;
    this.image = image;
    this.window = template.get(0).size();
    this.last = image.get(0).rows() - window.rows();
  }

  Corner best(boolean gain) {
    Plane cross = correlation();
    double[][] squares = windowSums(0, 0, 0, 0);
    double[][] horizontal = windowSums(0, 0, 0, 1);
    double[][] vertical = windowSums(0, 0, 1, 0);
    double[][] diagonal = windowSums(0, 0, 1, 1);
    double[][] antidiagonal = windowSums(0, 1, 1, 0);
    Corner best = new Corner(last / 2.0, last / 2.0);
    double least = Double.POSITIVE_INFINITY;
    for (int y = 0; y <= STEPS_PER_PIXEL * last; y++) {
      int i = y / STEPS_PER_PIXEL;
      int below = Math.min(i + 1, last);
      double down = (double) y / STEPS_PER_PIXEL - i;
      for (int x = 0; x <= STEPS_PER_PIXEL * last; x++) {
        int j = x / STEPS_PER_PIXEL;
        int beside = Math.min(j + 1, last);
        double right = (double) x / STEPS_PER_PIXEL - j;
        double a = (1 - down) * (1 - right);
        double b = (1 - down) * right;
        double c = down * (1 - right);
        double d = down * right;
        double product =
            (a * cross.get(i, j) + b * cross.get(i, beside))
                + (c * cross.get(below, j) + d * cross.get(below, beside));
        double energy =
            (a * a * squares[i][j] + b * b * squares[i][beside])
                + (c * c * squares[below][j] + d * d * squares[below][beside])
                + 2 * (a * b * horizontal[i][j] + c * d * horizontal[below][j])
                + 2 * (a * c * vertical[i][j] + b * d * vertical[i][beside])
                + 2 * (a * d * diagonal[i][j] + b * c * antidiagonal[i][j]);
        double error = !gain ? energy - 2 * product : energy > 0 ? -product * product / energy : 0;
        if (error < least) {
          least = error;
          best = new Corner(i + down, j + right);
        }
      }
    }
    return best;
  }

  /** ⟨w, t⟩ at each whole-pixel position, by overlap-save. */
  private Plane correlation() {
    Size tile = new Size(tileSide(window.rows()), tileSide(window.cols()));
    Size grid = new Size(Fft.fastLength(tile.rows() + last), Fft.fastLength(tile.cols() + last));
    Transform<double[]> fft = Transform.inDouble(grid);
    Bins<double[]> sum = fft.newSpectrum();
    Bins<double[]> ofTemplate = fft.newSpectrum();
    Bins<double[]> ofImage = fft.newSpectrum();
    Plane padded = Plane.zeros(grid);
    for (int channel = 0; channel < image.size(); channel++) {
      for (int top = 0; top < window.rows(); top += tile.rows()) {
        for (int left = 0; left < window.cols(); left += tile.cols()) {
          Cancellation.check();
          fft.forward(copy(template.get(channel), top, left, tile, padded), ofTemplate);
          fft.forward(copy(image.get(channel), top, left, grid, padded), ofImage);
          sum.addConjugateProduct(ofTemplate, ofImage);
        }
      }
    }
    fft.inverse(sum, padded.samples());
    return padded;
  }

  private int tileSide(int length) {
    int tiles = 1 + (length - 1) / Math.max(TILE_SIDE, 2 * last);
    return 1 + (length - 1) / tiles;
  }

  /** Overwrites {@code out} with as much of a block as the plane has, and zeros. */
  private static double[] copy(Plane plane, int top, int left, Size block, Plane out) {
    Arrays.fill(out.samples(), 0);
    int cols = Math.min(block.cols(), plane.cols() - left);
    for (int row = 0; row < Math.min(block.rows(), plane.rows() - top); row++) {
      int from = (top + row) * plane.cols() + left;
      System.arraycopy(plane.samples(), from, out.samples(), row * out.cols(), cols);
    }
    return out.samples();
  }

  /**
   * The inner product of the windows at (i + downA, j + rightA) and (i + downB, j + rightB), for
   * each (i, j) at which both lie in the image.
   */
  private double[][] windowSums(int downA, int rightA, int downB, int rightB) {
    int lastRow = last - Math.max(downA, downB);
    int lastCol = last - Math.max(rightA, rightB);
    double[][] sums = new double[last + 1][last + 1];
    for (int channel = 0; channel < image.size() && lastRow >= 0 && lastCol >= 0; channel++) {
      double[] samples = image.get(channel).samples();
      int cols = image.get(channel).cols();
      double[] rowsSoFar = new double[lastCol + 1];
      for (int row = 0; row < window.rows() + lastRow; row++) {
        int a = (row + downA) * cols + rightA;
        int b = (row + downB) * cols + rightB;
        double sum = 0;
        for (int col = 0; col < window.cols() - 1; col++) {
          sum += samples[a + col] * samples[b + col];
        }
        for (int j = 0, end = window.cols() - 1; j <= lastCol; j++, end++) {
          sum += samples[a + end] * samples[b + end];
          if (row <= lastRow) {
            sums[row][j] -= rowsSoFar[j];
          }
          rowsSoFar[j] += sum;
          if (row + 1 >= window.rows()) {
            sums[row + 1 - window.rows()][j] += rowsSoFar[j];
          }
          sum -= samples[a + j] * samples[b + j];
        }
      }
    }
    return sums;
  }
}
