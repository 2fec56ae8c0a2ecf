package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.image.Size;

/**
 * A denoiser: shrinks the 8×8 cosine coefficients of a periodic plane, and averages over several
 * placements of the blocks (Yu and Sapiro 2011). Sparser blocks count for more. A workspace.
 *
 * <p>The same pixel of a few hundred blocks lies in one array, so that the JIT compiler vectorises
 * every step of the transform.
 */
public final class DctDenoiser {
  private static final int SIDE = 8;
  private static final int HALF = SIDE / 2;
  private static final int BLOCKS_AT_ONCE = 256;
  private static final double[][] COSINES = cosines();

  // Any eight placements take each offset once in each direction, and neighbours lie far apart.
  private static final int[] TOPS = {0, 4, 2, 6, 1, 5, 3, 7};
  private static final int[] LEFTS = {0, 4, 6, 2, 3, 7, 1, 5};

  private final int rows;
  private final int cols;
  private final int blocksAcross;
  private final int bandsAtOnce;
  private final double[][] pixels;
  private final double[][] folded;
  private final double[] trust;
  private final double[] weights;
  private int placement;

  public DctDenoiser(Size size) {
    rows = size.rows();
    cols = size.cols();
    blocksAcross = (cols + SIDE - 1) / SIDE;
    int bands = (rows + SIDE - 1) / SIDE;
    int batches = Math.min(bands, (bands * blocksAcross + BLOCKS_AT_ONCE - 1) / BLOCKS_AT_ONCE);
    bandsAtOnce = (bands + batches - 1) / batches;
    pixels = new double[SIDE * SIDE][bandsAtOnce * blocksAcross];
    folded = new double[SIDE][bandsAtOnce * blocksAcross];
    trust = new double[bandsAtOnce * blocksAcross];
    weights = new double[size.area()];
  }

  /** Overwrites {@code out}. Each call goes on to placements that the last one did not use. */
  public void denoise(double[] in, double threshold, int placements, double[] out) {
    Arrays.fill(out, 0);
    Arrays.fill(weights, 0);
    for (int i = 0; i < placements; i++, placement++) {
      int top = TOPS[placement % SIDE];
      int left = (LEFTS[placement % SIDE] + placement / SIDE * 3) % SIDE;
      for (int first = 0; first < rows; first += bandsAtOnce * SIDE) {
        int height = Math.min(bandsAtOnce * SIDE, (rows - first + SIDE - 1) / SIDE * SIDE);
        gather(in, top + first, left, height);
        transform(true);
        shrink(threshold * threshold);
        transform(false);
        scatter(out, top + first, left, height);
      }
    }
    for (int i = 0; i < out.length; i++) {
      out[i] /= weights[i];
    }
  }

  private void gather(double[] in, int top, int left, int height) {
    for (int row = 0; row < height; row++) {
      int start = (top + row) % rows * cols;
      for (int x = 0; x < SIDE; x++) {
        double[] target = pixels[row % SIDE * SIDE + x];
        int at = row / SIDE * blocksAcross;
        int inside = blocksInside(left + x);
        int from = start + left + x;
        for (int block = 0; block < inside; block++) {
          target[at + block] = in[from + block * SIDE];
        }
        for (int block = inside; block < blocksAcross; block++) {
          target[at + block] = in[start + (left + x + block * SIDE) % cols];
        }
      }
    }
  }

  private int blocksInside(int offset) {
    return Math.max(0, Math.min(blocksAcross, (cols - offset + SIDE - 1) / SIDE));
  }

  private void scatter(double[] out, int top, int left, int height) {
    for (int row = 0; row < height; row++) {
      int start = (top + row) % rows * cols;
      int at = row / SIDE * blocksAcross;
      for (int x = 0; x < SIDE; x++) {
        double[] source = pixels[row % SIDE * SIDE + x];
        for (int block = 0, col = left + x; block < blocksAcross; block++, col += SIDE) {
          int i = start + (col < cols ? col : col % cols);
          out[i] += trust[at + block] * source[at + block];
          weights[i] += trust[at + block];
        }
      }
    }
  }

  /** Scales each coefficient c but the mean by c⁴ / (c⁴ + t⁴): a threshold with a soft shoulder. */
  private void shrink(double squaredThreshold) {
    double knee = squaredThreshold * squaredThreshold;
    Arrays.fill(trust, 1);
    for (int index = 1; index < pixels.length; index++) {
      shrink(pixels[index], knee, trust);
    }
    for (int i = 0; i < trust.length; i++) {
      trust[i] = 1 / trust[i];
    }
  }

  private static void shrink(double[] coefficients, double knee, double[] kept) {
    for (int i = 0; i < kept.length; i++) {
      double square = coefficients[i] * coefficients[i];
      double gain = square * square / (square * square + knee);
      coefficients[i] *= gain;
      kept[i] += gain;
    }
  }

  private void transform(boolean forward) {
    for (int stride : new int[] {1, SIDE}) {
      for (int lane = 0; lane < SIDE; lane++) {
        if (forward) {
          analyse(lane * SIDE / stride, stride);
        } else {
          synthesise(lane * SIDE / stride, stride);
        }
      }
    }
  }

  /** Even cosines see the sums of mirrored samples, and odd ones their differences. */
  private void analyse(int first, int stride) {
    for (int n = 0; n < HALF; n++) {
      fold(
          pixels[first + n * stride],
          pixels[first + (SIDE - 1 - n) * stride],
          folded[n],
          folded[HALF + n]);
    }
    for (int k = 0; k < SIDE; k++) {
      double[] c = COSINES[k];
      mix(folded, k % 2 * HALF, 1, c[0], c[1], c[2], c[3], pixels[first + k * stride]);
    }
  }

  private void synthesise(int first, int stride) {
    for (int i = 0; i < SIDE; i++) {
      int n = i % HALF;
      int k = i / HALF;
      mix(
          pixels,
          first + k * stride,
          2 * stride,
          COSINES[k][n],
          COSINES[k + 2][n],
          COSINES[k + 4][n],
          COSINES[k + 6][n],
          folded[i]);
    }
    for (int n = 0; n < HALF; n++) {
      fold(
          folded[n],
          folded[HALF + n],
          pixels[first + n * stride],
          pixels[first + (SIDE - 1 - n) * stride]);
    }
  }

  private static void fold(double[] a, double[] b, double[] sum, double[] difference) {
    for (int i = 0; i < sum.length; i++) {
      double x = a[i];
      double y = b[i];
      sum[i] = x + y;
      difference[i] = x - y;
    }
  }

  private static void mix(
      double[][] in, int first, int stride, double a, double b, double c, double d, double[] out) {
    double[] w = in[first];
    double[] x = in[first + stride];
    double[] y = in[first + 2 * stride];
    double[] z = in[first + 3 * stride];
    for (int i = 0; i < out.length; i++) {
      out[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  private static double[][] cosines() {
    double[][] cosines = new double[SIDE][HALF];
    for (int k = 0; k < SIDE; k++) {
      for (int n = 0; n < HALF; n++) {
        cosines[k][n] =
            Math.sqrt((k == 0 ? 1.0 : 2.0) / SIDE) * StrictMath.cos(Math.PI * (n + 0.5) * k / SIDE);
      }
    }
    return cosines;
  }
}
