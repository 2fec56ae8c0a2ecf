package org.bdrcs.fft;

import java.util.Arrays;
import org.bdrcs.image.Size;

/**
 * The {@link Transform} in single precision. Its error is about 10⁻⁷ of the plane's root mean
 * square, far below any image's noise. Planes of doubles are converted on the way.
 */
public final class Fft extends Transform<float[]> {
  Fft(Size size, Backend.Precision<float[]> precision) {
    super(size, precision);
  }

  /** A transform on the best back end that this JVM offers. */
  public static Fft of(Size size) {
    return new Fft(size, Backend.current().floats());
  }

  /**
   * The name of the back end that {@link #of} uses: {@code jtransforms}, or {@code vector-} and the
   * width in bits. The system property {@code bdrcs.backend} forces one or the other.
   */
  public static String backend() {
    return Backend.current().name();
  }

  /** The least length of at least {@code length} that transforms quickly, on every back end. */
  public static int fastLength(int length) {
    for (int candidate = length + length % 2; ; candidate += 2) {
      int rest = candidate;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return candidate;
      }
    }
  }

  @Override
  public Spectrum newSpectrum() {
    return new Spectrum(loops, bins());
  }

  public void forward(float[] plane, Bins<float[]> out) {
    engine.forward(plane, size().cols(), 0, out);
  }

  public Spectrum forward(float[] plane) {
    Spectrum out = newSpectrum();
    forward(plane, out);
    return out;
  }

  @Override
  public Spectrum forward(double[] plane) {
    return (Spectrum) super.forward(plane);
  }

  @Override
  public Spectrum forwardBox(double[] taps, Size box) {
    return (Spectrum) super.forwardBox(taps, box);
  }

  public void inverse(Spectrum spectrum, float[] out) {
    engine.inverse(spectrum, out, size().cols(), 0);
  }

  public float[] inverse(Spectrum spectrum) {
    float[] out = new float[size().area()];
    inverse(spectrum, out);
    return out;
  }

  /** For each bin (u, v), {@code down[u] + across[v]}. */
  public float[] outerSum(double[] down, double[] across) {
    float[] sums = new float[bins()];
    for (int u = 0; u < order.rows; u++) {
      int step = order.widthAt(u);
      for (int line = 0, bin = order.bin(u, 0); line < order.cols.length; line++, bin += step) {
        sums[bin] = (float) (down[u] + across[order.cols[line]]);
      }
    }
    return sums;
  }

  /** The {@link #multiplicity} of each bin. */
  public float[] multiplicities() {
    double[] down = new double[order.rows];
    Arrays.setAll(down, u -> order.isRealRow(u) ? 1 : 2);
    return outerSum(down, new double[size().cols()]);
  }

  /** Each bin's squared distance from the origin, in cycles per pixel. */
  public float[] squaredFrequencies() {
    return outerSum(frequencies(size().rows(), 2), frequencies(size().cols(), 2));
  }

  /**
   * Each bin's direction, by a measure that needs no arctangent: it runs from 0 to 1 over a half
   * turn, and is ½ across.
   */
  public float[] directions() {
    float[] down = outerSum(frequencies(size().rows(), 1), new double[size().cols()]);
    float[] across = outerSum(new double[size().rows()], frequencies(size().cols(), 1));
    for (int bin = 0; bin < down.length; bin++) {
      float share =
          Math.abs(down[bin]) / (Math.abs(down[bin]) + Math.abs(across[bin]) + Floats.TINY);
      down[bin] = 0.5f + Math.copySign(share, across[bin]) / 2;
    }
    return down;
  }

  private static double[] frequencies(int length, int power) {
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      double frequency = (double) (2 * i <= length ? i : i - length) / length;
      values[i] = power == 1 ? frequency : frequency * frequency;
    }
    return values;
  }
}
