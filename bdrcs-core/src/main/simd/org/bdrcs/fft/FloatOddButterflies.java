package org.bdrcs.fft;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.bdrcs.fft.FloatLanes.COUNT;
import static org.bdrcs.fft.FloatLanes.EXACT;
import static org.bdrcs.fft.FloatLanes.SPECIES;
import static org.bdrcs.fft.FloatLoops.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * A {@link Pass} of any odd radix p. With sums s and differences d of the inputs j and p − j, the
 * outputs k and p − k are x₀ + Σ s cos(2πjk / p) ∓ i Σ d sin(2πjk / p): a quarter of the products
 * of the plain sum.
 */
final class FloatOddButterflies {
  private FloatOddButterflies() {}

  static void run(Pass pass, float[] re, float[] im, int offset, float[] scratch) {
    for (int butterfly = 0; butterfly < pass.starts.length; butterfly++) {
      int at = offset + pass.starts[butterfly] * WIDTH;
      fold(pass, re, im, at, scratch);
      for (int k = 0; 2 * k < pass.radix; k += 2) {
        twoOutputPairs(pass, k, scratch, re, im, at);
      }
      if (!pass.isLast()) {
        twiddle(pass, butterfly, re, im, at);
      }
    }
  }

  /** Leaves x₀ in the scratch, then s and d for each j. */
  private static void fold(Pass pass, float[] re, float[] im, int at, float[] scratch) {
    EXACT.cast(fromArray(SPECIES, re, at)).intoArray(scratch, 0);
    EXACT.cast(fromArray(SPECIES, im, at)).intoArray(scratch, COUNT);
    for (int j = 1; 2 * j < pass.radix; j++) {
      int up = at + j * pass.span * WIDTH;
      int down = at + (pass.radix - j) * pass.span * WIDTH;
      int to = (4 * j - 2) * COUNT;
      FloatVector upRe = fromArray(SPECIES, re, up);
      FloatVector upIm = fromArray(SPECIES, im, up);
      FloatVector downRe = fromArray(SPECIES, re, down);
      FloatVector downIm = fromArray(SPECIES, im, down);
      EXACT.cast(upRe.add(downRe)).intoArray(scratch, to);
      EXACT.cast(upIm.add(downIm)).intoArray(scratch, to + COUNT);
      EXACT.cast(upRe.sub(downRe)).intoArray(scratch, to + 2 * COUNT);
      EXACT.cast(upIm.sub(downIm)).intoArray(scratch, to + 3 * COUNT);
    }
  }

  /** Outputs ±k and ±(k + 1), together so that each load serves both. */
  private static void twoOutputPairs(
      Pass pass, int k, float[] scratch, float[] re, float[] im, int at) {
    int half = pass.radix / 2;
    float[] roots = pass.floatRoots;
    FloatVector evenRe = fromArray(SPECIES, scratch, 0);
    FloatVector evenIm = fromArray(SPECIES, scratch, COUNT);
    FloatVector oddRe = FloatVector.zero(SPECIES);
    FloatVector oddIm = oddRe;
    FloatVector nextEvenRe = evenRe;
    FloatVector nextEvenIm = evenIm;
    FloatVector nextOddRe = oddRe;
    FloatVector nextOddIm = oddRe;
    for (int j = 0; j < half; j++) {
      int from = (4 * j + 2) * COUNT;
      int root = 2 * k * half + 4 * j;
      FloatVector sumRe = fromArray(SPECIES, scratch, from);
      FloatVector sumIm = fromArray(SPECIES, scratch, from + COUNT);
      FloatVector diffRe = fromArray(SPECIES, scratch, from + 2 * COUNT);
      FloatVector diffIm = fromArray(SPECIES, scratch, from + 3 * COUNT);
      FloatVector cos = broadcast(SPECIES, roots[root]);
      FloatVector sin = broadcast(SPECIES, roots[root + 1]);
      evenRe = evenRe.add(sumRe.mul(cos));
      evenIm = evenIm.add(sumIm.mul(cos));
      oddRe = oddRe.add(diffRe.mul(sin));
      oddIm = oddIm.add(diffIm.mul(sin));
      cos = broadcast(SPECIES, roots[root + 2]);
      sin = broadcast(SPECIES, roots[root + 3]);
      nextEvenRe = nextEvenRe.add(sumRe.mul(cos));
      nextEvenIm = nextEvenIm.add(sumIm.mul(cos));
      nextOddRe = nextOddRe.add(diffRe.mul(sin));
      nextOddIm = nextOddIm.add(diffIm.mul(sin));
    }
    int up = at + k * pass.span * WIDTH;
    int down = k == 0 ? at : at + (pass.radix - k) * pass.span * WIDTH;
    EXACT.cast(evenRe.add(oddIm)).intoArray(re, up);
    EXACT.cast(evenIm.sub(oddRe)).intoArray(im, up);
    EXACT.cast(evenRe.sub(oddIm)).intoArray(re, down);
    EXACT.cast(evenIm.add(oddRe)).intoArray(im, down);
    // When k + 1 passes the middle, this writes the pair ±k once more.
    up += pass.span * WIDTH;
    down = at + (pass.radix - k - 1) * pass.span * WIDTH;
    EXACT.cast(nextEvenRe.add(nextOddIm)).intoArray(re, up);
    EXACT.cast(nextEvenIm.sub(nextOddRe)).intoArray(im, up);
    EXACT.cast(nextEvenRe.sub(nextOddIm)).intoArray(re, down);
    EXACT.cast(nextEvenIm.add(nextOddRe)).intoArray(im, down);
  }

  private static void twiddle(Pass pass, int butterfly, float[] re, float[] im, int first) {
    for (int k = 1; k < pass.radix; k++) {
      int at = first + k * pass.span * WIDTH;
      int w = 2 * (butterfly * (pass.radix - 1) + k - 1);
      FloatVector real = fromArray(SPECIES, re, at);
      FloatVector imaginary = fromArray(SPECIES, im, at);
      FloatVector cos = broadcast(SPECIES, pass.floatTwiddles[w]);
      FloatVector sin = broadcast(SPECIES, pass.floatTwiddles[w + 1]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at);
    }
  }
}
