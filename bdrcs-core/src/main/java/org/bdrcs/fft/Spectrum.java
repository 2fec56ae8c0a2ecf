package org.bdrcs.fft;

/** The {@link Bins} of an {@link Fft}. */
public final class Spectrum extends Bins<float[]> {
  Spectrum(Loops<float[]> loops, int count) {
    super(loops, count);
  }

  /** Multiplies each bin by its real gain. */
  public void scale(float[] gains) {
    Floats.multiply(re(), gains, re());
    Floats.multiply(im(), gains, im());
  }

  /** The squared magnitude of each bin, in a new array. */
  public float[] power() {
    float[] power = new float[re().length];
    Floats.squaredLengths(re(), im(), power);
    return power;
  }
}
