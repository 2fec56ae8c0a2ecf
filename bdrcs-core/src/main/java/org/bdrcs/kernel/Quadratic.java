package org.bdrcs.kernel;

import org.bdrcs.fft.Doubles;

/**
 * The cost ½ kᵀ(A + ρ I)k − bᵀk of a kernel's taps k, which stands for an image's term near the
 * present kernel.
 *
 * @param matrix A, which is a workspace of whatever made it
 * @param ridge ρ
 * @param right b
 */
@SuppressWarnings("ArrayRecordComponent")
public record Quadratic(ToeplitzMatrix matrix, double ridge, double[] right) {
  /** Overwrites {@code out} with (A + ρ I)k. */
  public void multiply(double[] taps, double[] out) {
    matrix.multiply(taps, out);
    Doubles.addScaled(out, ridge, taps);
  }

  /** The cost of these taps. Overwrites {@code slope} with its gradient. */
  public double evaluate(double[] taps, double[] slope) {
    multiply(taps, slope);
    double cost = Doubles.dot(taps, slope) / 2 - Doubles.dot(taps, right);
    Doubles.addScaled(slope, -1, right);
    return cost;
  }
}
