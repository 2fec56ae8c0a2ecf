package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.fft.Floats;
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
  private static final float[][] COSINES = cosines();

  // Any eight placements take each offset once in each direction, and neighbours lie far apart.
  private static final int[] TOPS = {0, 4, 2, 6, 1, 5, 3, 7};
  private static final int[] LEFTS = {0, 4, 6, 2, 3, 7, 1, 5};

  private final int rows;
  private final int cols;
  private final int blocksAcross;
  private final int bandsAtOnce;
  private final float[][] pixels;
  private final float[][] folded;
  private final float[] trust;
  private final float[] weights;

  /** One row of a band of blocks, and its blocks' trust. */
  private final float[] line;

  private final float[] lineTrust;
  private int placement;

  public DctDenoiser(Size size) {
    rows = size.rows();
    cols = size.cols();
    blocksAcross = (cols + SIDE - 1) / SIDE;
    int bands = (rows + SIDE - 1) / SIDE;
    int batches = Math.min(bands, (bands * blocksAcross + BLOCKS_AT_ONCE - 1) / BLOCKS_AT_ONCE);
    bandsAtOnce = (bands + batches - 1) / batches;
    pixels = new float[SIDE * SIDE][bandsAtOnce * blocksAcross];
    folded = new float[SIDE][bandsAtOnce * blocksAcross];
    trust = new float[bandsAtOnce * blocksAcross];
    weights = new float[size.area()];
    line = new float[blocksAcross * SIDE];
    lineTrust = new float[line.length];
  }

  /** Overwrites {@code out}. Each call goes on to placements that the last one did not use. */
  public void denoise(float[] in, double threshold, int placements, float[] out) {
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

  private void gather(float[] in, int top, int left, int height) {
    for (int row = 0; row < height; row++) {
      int start = (top + row) % rows * cols;
      for (int done = 0, count; done < line.length; done += count) {
        int col = (left + done) % cols;
        count = Math.min(line.length - done, cols - col);
        System.arraycopy(in, start + col, line, done, count);
      }
      for (int x = 0; x < SIDE; x++) {
        deal(x, pixels[row % SIDE * SIDE + x], row / SIDE * blocksAcross);
      }
    }
  }

  private void deal(int x, float[] target, int at) {
    for (int block = 0; block < blocksAcross; block++) {
      target[at + block] = line[block * SIDE + x];
    }
  }

  private void collect(int x, float[] source, int at, float[] target) {
    for (int block = 0; block < blocksAcross; block++) {
      target[block * SIDE + x] = source[at + block];
    }
  }

  private void scatter(float[] out, int top, int left, int height) {
    for (float[] pixel : pixels) {
      Floats.multiply(pixel, trust, pixel);
    }
    for (int row = 0; row < height; row++) {
      int at = row / SIDE * blocksAcross;
      for (int x = 0; x < SIDE; x++) {
        collect(x, pixels[row % SIDE * SIDE + x], at, line);
        if (row % SIDE == 0) {
          collect(x, trust, at, lineTrust);
        }
      }
      int start = (top + row) % rows * cols;
      for (int done = 0, count; done < line.length; done += count) {
        int col = (left + done) % cols;
        count = Math.min(line.length - done, cols - col);
        Floats.add(line, done, out, start + col, count);
        Floats.add(lineTrust, done, weights, start + col, count);
      }
    }
  }

  /** Scales each coefficient c but the mean by c⁴ / (c⁴ + t⁴): a threshold with a soft shoulder. */
  private void shrink(double squaredThreshold) {
    float knee = (float) (squaredThreshold * squaredThreshold) + Float.MIN_NORMAL;
    Arrays.fill(trust, 1);
    for (int index = 1; index < pixels.length; index++) {
      shrink(pixels[index], knee, trust);
    }
    for (int i = 0; i < trust.length; i++) {
      trust[i] = 1 / trust[i];
    }
  }

  private static void shrink(float[] coefficients, float knee, float[] kept) {
    for (int i = 0; i < kept.length; i++) {
      float square = coefficients[i] * coefficients[i];
      float gain = square * square / (square * square + knee);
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
      float[] c = COSINES[k];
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

  private static void fold(float[] a, float[] b, float[] sum, float[] difference) {
    for (int i = 0; i < sum.length; i++) {
      float x = a[i];
      float y = b[i];
      sum[i] = x + y;
      difference[i] = x - y;
    }
  }

  private static void mix(
      float[][] in, int first, int stride, float a, float b, float c, float d, float[] out) {
    float[] w = in[first];
    float[] x = in[first + stride];
    float[] y = in[first + 2 * stride];
    float[] z = in[first + 3 * stride];
    for (int i = 0; i < out.length; i++) {
      out[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  private static float[][] cosines() {
    float[][] cosines = new float[SIDE][HALF];
    for (int k = 0; k < SIDE; k++) {
      for (int n = 0; n < HALF; n++) {
        cosines[k][n] =
            (float)
                (Math.sqrt((k == 0 ? 1.0 : 2.0) / SIDE)
                    * StrictMath.cos(Math.PI * (n + 0.5) * k / SIDE));
      }
    }
    return cosines;
  }
}
