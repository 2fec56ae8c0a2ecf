package org.bdrcs.spark.reduce;

import java.io.Serializable;

/**
 * Several running sums that do not depend on the order of their terms.
 *
 * <p>Floating-point addition rounds at each step, so the order in which tasks end would show in the
 * last digits. Here each term is rounded once, to a multiple of 2<sup>−36</sup>, and its whole and
 * fractional parts are added as integers.
 */
final class ExactSums implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double UNIT = 0x1p36;

  /** A term beyond this counts as infinite, which leaves room for 2^27 terms. */
  private static final double LARGEST = 0x1p36;

  private final long[] wholes;
  private final long[] fractions;

  /** The sum of the infinite and NaN terms, which is the same in any order. */
  private final float[] unbounded;

  ExactSums(int count) {
    wholes = new long[count];
    fractions = new long[count];
    unbounded = new float[count];
  }

  /** The sum of just this term. */
  static double alone(double term) {
    long whole = (long) term;
    return Math.abs(term) <= LARGEST
        ? whole + Math.round((term - whole) * UNIT) / UNIT
        : term * Double.POSITIVE_INFINITY;
  }

  void add(int index, double term) {
    if (Math.abs(term) <= LARGEST) {
      long whole = (long) term;
      wholes[index] += whole;
      fractions[index] += Math.round((term - whole) * UNIT);
    } else {
      unbounded[index] += (float) (term * Double.POSITIVE_INFINITY);
    }
  }

  void addAll(ExactSums other) {
    for (int i = 0; i < wholes.length; i++) {
      wholes[i] += other.wholes[i];
      fractions[i] += other.fractions[i];
      unbounded[i] += other.unbounded[i];
    }
  }

  double get(int index) {
    return wholes[index] + fractions[index] / UNIT + unbounded[index];
  }
}
