package org.bdrcs.fft;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.bdrcs.fft.FloatLanes.EXACT;
import static org.bdrcs.fft.FloatLanes.SPECIES;
import static org.bdrcs.fft.FloatLoops.WIDTH;
import static org.bdrcs.fft.FloatSmallOddButterflies.SIN_THIRD;

import jdk.incubator.vector.FloatVector;

/** A {@link Pass} of radix 2, 4, 6 or 8, on one vector's worth of a strip's lanes. */
final class FloatEvenButterflies {
  private static final float COS_EIGHTH = (float) StrictMath.sqrt(0.5);

  private FloatEvenButterflies() {}

  static void radix2(Pass pass, float[] re, float[] im, int offset) {
    int stride = pass.span * WIDTH;
    int[] starts = pass.starts;
    float[] twiddles = pass.floatTwiddles;
    for (int butterfly = 0; butterfly < starts.length; butterfly++) {
      int at = offset + starts[butterfly] * WIDTH;
      int w = 2 * butterfly;
      FloatVector r0 = fromArray(SPECIES, re, at);
      FloatVector i0 = fromArray(SPECIES, im, at);
      FloatVector r1 = fromArray(SPECIES, re, at + stride);
      FloatVector i1 = fromArray(SPECIES, im, at + stride);
      EXACT.cast(r0.add(r1)).intoArray(re, at);
      EXACT.cast(i0.add(i1)).intoArray(im, at);
      FloatVector real = r0.sub(r1);
      FloatVector imaginary = i0.sub(i1);
      FloatVector cos = broadcast(SPECIES, twiddles[w]);
      FloatVector sin = broadcast(SPECIES, twiddles[w + 1]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + stride);
    }
  }

  static void radix4(Pass pass, float[] re, float[] im, int offset) {
    int stride = pass.span * WIDTH;
    int[] starts = pass.starts;
    float[] twiddles = pass.floatTwiddles;
    for (int butterfly = 0; butterfly < starts.length; butterfly++) {
      int at = offset + starts[butterfly] * WIDTH;
      int w = 6 * butterfly;
      FloatVector r0 = fromArray(SPECIES, re, at);
      FloatVector i0 = fromArray(SPECIES, im, at);
      FloatVector r1 = fromArray(SPECIES, re, at + stride);
      FloatVector i1 = fromArray(SPECIES, im, at + stride);
      FloatVector r2 = fromArray(SPECIES, re, at + 2 * stride);
      FloatVector i2 = fromArray(SPECIES, im, at + 2 * stride);
      FloatVector r3 = fromArray(SPECIES, re, at + 3 * stride);
      FloatVector i3 = fromArray(SPECIES, im, at + 3 * stride);
      FloatVector sumRe02 = r0.add(r2);
      FloatVector sumIm02 = i0.add(i2);
      FloatVector diffRe02 = r0.sub(r2);
      FloatVector diffIm02 = i0.sub(i2);
      FloatVector sumRe13 = r1.add(r3);
      FloatVector sumIm13 = i1.add(i3);
      FloatVector diffRe13 = r1.sub(r3);
      FloatVector diffIm13 = i1.sub(i3);
      EXACT.cast(sumRe02.add(sumRe13)).intoArray(re, at);
      EXACT.cast(sumIm02.add(sumIm13)).intoArray(im, at);
      FloatVector real = diffRe02.add(diffIm13);
      FloatVector imaginary = diffIm02.sub(diffRe13);
      FloatVector cos = broadcast(SPECIES, twiddles[w]);
      FloatVector sin = broadcast(SPECIES, twiddles[w + 1]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + stride);
      real = sumRe02.sub(sumRe13);
      imaginary = sumIm02.sub(sumIm13);
      cos = broadcast(SPECIES, twiddles[w + 2]);
      sin = broadcast(SPECIES, twiddles[w + 3]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 2 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 2 * stride);
      real = diffRe02.sub(diffIm13);
      imaginary = diffIm02.add(diffRe13);
      cos = broadcast(SPECIES, twiddles[w + 4]);
      sin = broadcast(SPECIES, twiddles[w + 5]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 3 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 3 * stride);
    }
  }

  /** Three sums and three differences, each then a radix 3: no twiddles between (Good, 1958). */
  static void radix6(Pass pass, float[] re, float[] im, int offset) {
    int stride = pass.span * WIDTH;
    int[] starts = pass.starts;
    float[] twiddles = pass.floatTwiddles;
    for (int butterfly = 0; butterfly < starts.length; butterfly++) {
      int at = offset + starts[butterfly] * WIDTH;
      int w = 10 * butterfly;
      FloatVector r0 = fromArray(SPECIES, re, at);
      FloatVector i0 = fromArray(SPECIES, im, at);
      FloatVector r1 = fromArray(SPECIES, re, at + stride);
      FloatVector i1 = fromArray(SPECIES, im, at + stride);
      FloatVector r2 = fromArray(SPECIES, re, at + 2 * stride);
      FloatVector i2 = fromArray(SPECIES, im, at + 2 * stride);
      FloatVector r3 = fromArray(SPECIES, re, at + 3 * stride);
      FloatVector i3 = fromArray(SPECIES, im, at + 3 * stride);
      FloatVector r4 = fromArray(SPECIES, re, at + 4 * stride);
      FloatVector i4 = fromArray(SPECIES, im, at + 4 * stride);
      FloatVector r5 = fromArray(SPECIES, re, at + 5 * stride);
      FloatVector i5 = fromArray(SPECIES, im, at + 5 * stride);
      FloatVector firstRe = r0.add(r3);
      FloatVector secondRe = r4.add(r1);
      FloatVector thirdRe = r2.add(r5);
      FloatVector firstIm = i0.add(i3);
      FloatVector secondIm = i4.add(i1);
      FloatVector thirdIm = i2.add(i5);
      FloatVector sumRe = secondRe.add(thirdRe);
      FloatVector sumIm = secondIm.add(thirdIm);
      FloatVector evenRe = firstRe.sub(sumRe.mul(broadcast(SPECIES, 0.5f)));
      FloatVector evenIm = firstIm.sub(sumIm.mul(broadcast(SPECIES, 0.5f)));
      FloatVector oddRe = secondRe.sub(thirdRe).mul(broadcast(SPECIES, SIN_THIRD));
      FloatVector oddIm = secondIm.sub(thirdIm).mul(broadcast(SPECIES, SIN_THIRD));
      EXACT.cast(firstRe.add(sumRe)).intoArray(re, at);
      EXACT.cast(firstIm.add(sumIm)).intoArray(im, at);
      FloatVector real = evenRe.add(oddIm);
      FloatVector imaginary = evenIm.sub(oddRe);
      FloatVector cos = broadcast(SPECIES, twiddles[w + 2]);
      FloatVector sin = broadcast(SPECIES, twiddles[w + 3]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 2 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 2 * stride);
      real = evenRe.sub(oddIm);
      imaginary = evenIm.add(oddRe);
      cos = broadcast(SPECIES, twiddles[w + 6]);
      sin = broadcast(SPECIES, twiddles[w + 7]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 4 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 4 * stride);
      firstRe = r0.sub(r3);
      secondRe = r4.sub(r1);
      thirdRe = r2.sub(r5);
      firstIm = i0.sub(i3);
      secondIm = i4.sub(i1);
      thirdIm = i2.sub(i5);
      sumRe = secondRe.add(thirdRe);
      sumIm = secondIm.add(thirdIm);
      evenRe = firstRe.sub(sumRe.mul(broadcast(SPECIES, 0.5f)));
      evenIm = firstIm.sub(sumIm.mul(broadcast(SPECIES, 0.5f)));
      oddRe = secondRe.sub(thirdRe).mul(broadcast(SPECIES, SIN_THIRD));
      oddIm = secondIm.sub(thirdIm).mul(broadcast(SPECIES, SIN_THIRD));
      real = firstRe.add(sumRe);
      imaginary = firstIm.add(sumIm);
      cos = broadcast(SPECIES, twiddles[w + 4]);
      sin = broadcast(SPECIES, twiddles[w + 5]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 3 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 3 * stride);
      real = evenRe.add(oddIm);
      imaginary = evenIm.sub(oddRe);
      cos = broadcast(SPECIES, twiddles[w + 8]);
      sin = broadcast(SPECIES, twiddles[w + 9]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 5 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 5 * stride);
      real = evenRe.sub(oddIm);
      imaginary = evenIm.add(oddRe);
      cos = broadcast(SPECIES, twiddles[w]);
      sin = broadcast(SPECIES, twiddles[w + 1]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + stride);
    }
  }

  /** The sums of opposite inputs give the even outputs, and their differences the odd ones. */
  static void radix8(Pass pass, float[] re, float[] im, int offset) {
    int stride = pass.span * WIDTH;
    int[] starts = pass.starts;
    float[] twiddles = pass.floatTwiddles;
    FloatVector eighth = broadcast(SPECIES, COS_EIGHTH);
    for (int butterfly = 0; butterfly < starts.length; butterfly++) {
      int at = offset + starts[butterfly] * WIDTH;
      int w = 14 * butterfly;
      FloatVector r0 = fromArray(SPECIES, re, at);
      FloatVector i0 = fromArray(SPECIES, im, at);
      FloatVector r1 = fromArray(SPECIES, re, at + stride);
      FloatVector i1 = fromArray(SPECIES, im, at + stride);
      FloatVector r2 = fromArray(SPECIES, re, at + 2 * stride);
      FloatVector i2 = fromArray(SPECIES, im, at + 2 * stride);
      FloatVector r3 = fromArray(SPECIES, re, at + 3 * stride);
      FloatVector i3 = fromArray(SPECIES, im, at + 3 * stride);
      FloatVector r4 = fromArray(SPECIES, re, at + 4 * stride);
      FloatVector i4 = fromArray(SPECIES, im, at + 4 * stride);
      FloatVector r5 = fromArray(SPECIES, re, at + 5 * stride);
      FloatVector i5 = fromArray(SPECIES, im, at + 5 * stride);
      FloatVector r6 = fromArray(SPECIES, re, at + 6 * stride);
      FloatVector i6 = fromArray(SPECIES, im, at + 6 * stride);
      FloatVector r7 = fromArray(SPECIES, re, at + 7 * stride);
      FloatVector i7 = fromArray(SPECIES, im, at + 7 * stride);
      FloatVector sumRe0 = r0.add(r4);
      FloatVector diffRe0 = r0.sub(r4);
      FloatVector sumIm0 = i0.add(i4);
      FloatVector diffIm0 = i0.sub(i4);
      FloatVector sumRe1 = r1.add(r5);
      FloatVector diffRe1 = r1.sub(r5);
      FloatVector sumIm1 = i1.add(i5);
      FloatVector diffIm1 = i1.sub(i5);
      FloatVector sumRe2 = r2.add(r6);
      FloatVector diffRe2 = r2.sub(r6);
      FloatVector sumIm2 = i2.add(i6);
      FloatVector diffIm2 = i2.sub(i6);
      FloatVector sumRe3 = r3.add(r7);
      FloatVector diffRe3 = r3.sub(r7);
      FloatVector sumIm3 = i3.add(i7);
      FloatVector diffIm3 = i3.sub(i7);
      FloatVector evenRe = sumRe0.add(sumRe2);
      FloatVector evenIm = sumIm0.add(sumIm2);
      FloatVector oddRe = sumRe1.add(sumRe3);
      FloatVector oddIm = sumIm1.add(sumIm3);
      EXACT.cast(evenRe.add(oddRe)).intoArray(re, at);
      EXACT.cast(evenIm.add(oddIm)).intoArray(im, at);
      FloatVector real = evenRe.sub(oddRe);
      FloatVector imaginary = evenIm.sub(oddIm);
      FloatVector cos = broadcast(SPECIES, twiddles[w + 6]);
      FloatVector sin = broadcast(SPECIES, twiddles[w + 7]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 4 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 4 * stride);
      evenRe = sumRe0.sub(sumRe2);
      evenIm = sumIm0.sub(sumIm2);
      oddRe = sumRe1.sub(sumRe3);
      oddIm = sumIm1.sub(sumIm3);
      real = evenRe.add(oddIm);
      imaginary = evenIm.sub(oddRe);
      cos = broadcast(SPECIES, twiddles[w + 2]);
      sin = broadcast(SPECIES, twiddles[w + 3]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 2 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 2 * stride);
      real = evenRe.sub(oddIm);
      imaginary = evenIm.add(oddRe);
      cos = broadcast(SPECIES, twiddles[w + 10]);
      sin = broadcast(SPECIES, twiddles[w + 11]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 6 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 6 * stride);
      FloatVector cosRe = diffRe1.sub(diffRe3).mul(eighth);
      FloatVector cosIm = diffIm1.sub(diffIm3).mul(eighth);
      FloatVector sinRe = diffRe1.add(diffRe3).mul(eighth);
      FloatVector sinIm = diffIm1.add(diffIm3).mul(eighth);
      evenRe = diffRe0.add(cosRe);
      evenIm = diffIm0.add(cosIm);
      oddRe = sinRe.add(diffRe2);
      oddIm = sinIm.add(diffIm2);
      real = evenRe.add(oddIm);
      imaginary = evenIm.sub(oddRe);
      cos = EXACT.cast(broadcast(SPECIES, twiddles[w]));
      sin = EXACT.cast(broadcast(SPECIES, twiddles[w + 1]));
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + stride);
      real = evenRe.sub(oddIm);
      imaginary = evenIm.add(oddRe);
      cos = EXACT.cast(broadcast(SPECIES, twiddles[w + 12]));
      sin = EXACT.cast(broadcast(SPECIES, twiddles[w + 13]));
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 7 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 7 * stride);
      evenRe = diffRe0.sub(cosRe);
      evenIm = diffIm0.sub(cosIm);
      oddRe = sinRe.sub(diffRe2);
      oddIm = sinIm.sub(diffIm2);
      real = evenRe.add(oddIm);
      imaginary = evenIm.sub(oddRe);
      cos = EXACT.cast(broadcast(SPECIES, twiddles[w + 4]));
      sin = EXACT.cast(broadcast(SPECIES, twiddles[w + 5]));
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 3 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 3 * stride);
      real = evenRe.sub(oddIm);
      imaginary = evenIm.add(oddRe);
      cos = EXACT.cast(broadcast(SPECIES, twiddles[w + 8]));
      sin = EXACT.cast(broadcast(SPECIES, twiddles[w + 9]));
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 5 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 5 * stride);
    }
  }
}
