package org.bdrcs.fft;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.bdrcs.fft.FloatLanes.EXACT;
import static org.bdrcs.fft.FloatLanes.SPECIES;
import static org.bdrcs.fft.FloatLoops.WIDTH;

import java.util.function.DoubleUnaryOperator;
import jdk.incubator.vector.FloatVector;

/** A {@link Pass} of radix 3, 5 or 7, on one vector's worth of a strip's lanes. */
final class FloatSmallOddButterflies {
  static final float SIN_THIRD = (float) (StrictMath.sqrt(3) / 2);

  private static final float COS_FIFTH = (float) StrictMath.cos(2 * Math.PI / 5);
  private static final float SIN_FIFTH = (float) StrictMath.sin(2 * Math.PI / 5);
  private static final float COS_TWO_FIFTHS = (float) StrictMath.cos(4 * Math.PI / 5);
  private static final float SIN_TWO_FIFTHS = (float) StrictMath.sin(4 * Math.PI / 5);
  private static final float[] COS_SEVENTHS = sevenths(StrictMath::cos);
  private static final float[] SIN_SEVENTHS = sevenths(StrictMath::sin);

  private FloatSmallOddButterflies() {}

  private static float[] sevenths(DoubleUnaryOperator function) {
    float[] values = new float[10];
    for (int k = 0; k < values.length; k++) {
      values[k] = (float) function.applyAsDouble(2 * Math.PI * (k % 7) / 7);
    }
    return values;
  }

  static void radix3(Pass pass, float[] re, float[] im, int offset) {
    int stride = pass.span * WIDTH;
    int[] starts = pass.starts;
    float[] twiddles = pass.floatTwiddles;
    for (int butterfly = 0; butterfly < starts.length; butterfly++) {
      int at = offset + starts[butterfly] * WIDTH;
      int w = 4 * butterfly;
      FloatVector r0 = fromArray(SPECIES, re, at);
      FloatVector i0 = fromArray(SPECIES, im, at);
      FloatVector r1 = fromArray(SPECIES, re, at + stride);
      FloatVector i1 = fromArray(SPECIES, im, at + stride);
      FloatVector r2 = fromArray(SPECIES, re, at + 2 * stride);
      FloatVector i2 = fromArray(SPECIES, im, at + 2 * stride);
      FloatVector sumRe = r1.add(r2);
      FloatVector sumIm = i1.add(i2);
      FloatVector evenRe = r0.sub(sumRe.mul(broadcast(SPECIES, 0.5f)));
      FloatVector evenIm = i0.sub(sumIm.mul(broadcast(SPECIES, 0.5f)));
      FloatVector oddRe = r1.sub(r2).mul(broadcast(SPECIES, SIN_THIRD));
      FloatVector oddIm = i1.sub(i2).mul(broadcast(SPECIES, SIN_THIRD));
      EXACT.cast(r0.add(sumRe)).intoArray(re, at);
      EXACT.cast(i0.add(sumIm)).intoArray(im, at);
      FloatVector real = evenRe.add(oddIm);
      FloatVector imaginary = evenIm.sub(oddRe);
      FloatVector cos = broadcast(SPECIES, twiddles[w]);
      FloatVector sin = broadcast(SPECIES, twiddles[w + 1]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + stride);
      real = evenRe.sub(oddIm);
      imaginary = evenIm.add(oddRe);
      cos = broadcast(SPECIES, twiddles[w + 2]);
      sin = broadcast(SPECIES, twiddles[w + 3]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 2 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 2 * stride);
    }
  }

  static void radix5(Pass pass, float[] re, float[] im, int offset) {
    int stride = pass.span * WIDTH;
    int[] starts = pass.starts;
    float[] twiddles = pass.floatTwiddles;
    for (int butterfly = 0; butterfly < starts.length; butterfly++) {
      int at = offset + starts[butterfly] * WIDTH;
      int w = 8 * butterfly;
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
      FloatVector sumRe14 = r1.add(r4);
      FloatVector sumIm14 = i1.add(i4);
      FloatVector diffRe14 = r1.sub(r4);
      FloatVector diffIm14 = i1.sub(i4);
      FloatVector sumRe23 = r2.add(r3);
      FloatVector sumIm23 = i2.add(i3);
      FloatVector diffRe23 = r2.sub(r3);
      FloatVector diffIm23 = i2.sub(i3);
      EXACT.cast(r0.add(sumRe14).add(sumRe23)).intoArray(re, at);
      EXACT.cast(i0.add(sumIm14).add(sumIm23)).intoArray(im, at);
      FloatVector evenRe =
          r0.add(sumRe14.mul(broadcast(SPECIES, COS_FIFTH)))
              .add(sumRe23.mul(broadcast(SPECIES, COS_TWO_FIFTHS)));
      FloatVector evenIm =
          i0.add(sumIm14.mul(broadcast(SPECIES, COS_FIFTH)))
              .add(sumIm23.mul(broadcast(SPECIES, COS_TWO_FIFTHS)));
      FloatVector oddRe =
          diffRe14
              .mul(broadcast(SPECIES, SIN_FIFTH))
              .add(diffRe23.mul(broadcast(SPECIES, SIN_TWO_FIFTHS)));
      FloatVector oddIm =
          diffIm14
              .mul(broadcast(SPECIES, SIN_FIFTH))
              .add(diffIm23.mul(broadcast(SPECIES, SIN_TWO_FIFTHS)));
      FloatVector real = evenRe.add(oddIm);
      FloatVector imaginary = evenIm.sub(oddRe);
      FloatVector cos = broadcast(SPECIES, twiddles[w]);
      FloatVector sin = broadcast(SPECIES, twiddles[w + 1]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + stride);
      real = evenRe.sub(oddIm);
      imaginary = evenIm.add(oddRe);
      cos = broadcast(SPECIES, twiddles[w + 6]);
      sin = broadcast(SPECIES, twiddles[w + 7]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 4 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 4 * stride);
      evenRe =
          r0.add(sumRe14.mul(broadcast(SPECIES, COS_TWO_FIFTHS)))
              .add(sumRe23.mul(broadcast(SPECIES, COS_FIFTH)));
      evenIm =
          i0.add(sumIm14.mul(broadcast(SPECIES, COS_TWO_FIFTHS)))
              .add(sumIm23.mul(broadcast(SPECIES, COS_FIFTH)));
      oddRe =
          diffRe14
              .mul(broadcast(SPECIES, SIN_TWO_FIFTHS))
              .sub(diffRe23.mul(broadcast(SPECIES, SIN_FIFTH)));
      oddIm =
          diffIm14
              .mul(broadcast(SPECIES, SIN_TWO_FIFTHS))
              .sub(diffIm23.mul(broadcast(SPECIES, SIN_FIFTH)));
      real = evenRe.add(oddIm);
      imaginary = evenIm.sub(oddRe);
      cos = broadcast(SPECIES, twiddles[w + 2]);
      sin = broadcast(SPECIES, twiddles[w + 3]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 2 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 2 * stride);
      real = evenRe.sub(oddIm);
      imaginary = evenIm.add(oddRe);
      cos = broadcast(SPECIES, twiddles[w + 4]);
      sin = broadcast(SPECIES, twiddles[w + 5]);
      EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + 3 * stride);
      EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + 3 * stride);
    }
  }

  /** As {@link FloatOddButterflies}, but with all sums and differences in registers. */
  static void radix7(Pass pass, float[] re, float[] im, int offset) {
    int stride = pass.span * WIDTH;
    int[] starts = pass.starts;
    float[] twiddles = pass.floatTwiddles;
    for (int butterfly = 0; butterfly < starts.length; butterfly++) {
      int at = offset + starts[butterfly] * WIDTH;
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
      FloatVector sumRe1 = r1.add(r6);
      FloatVector sumIm1 = i1.add(i6);
      FloatVector diffRe1 = r1.sub(r6);
      FloatVector diffIm1 = i1.sub(i6);
      FloatVector sumRe2 = r2.add(r5);
      FloatVector sumIm2 = i2.add(i5);
      FloatVector diffRe2 = r2.sub(r5);
      FloatVector diffIm2 = i2.sub(i5);
      FloatVector sumRe3 = r3.add(r4);
      FloatVector sumIm3 = i3.add(i4);
      FloatVector diffRe3 = r3.sub(r4);
      FloatVector diffIm3 = i3.sub(i4);
      EXACT.cast(r0.add(sumRe1).add(sumRe2).add(sumRe3)).intoArray(re, at);
      EXACT.cast(i0.add(sumIm1).add(sumIm2).add(sumIm3)).intoArray(im, at);
      for (int k = 1; k <= 3; k++) {
        FloatVector first = broadcast(SPECIES, COS_SEVENTHS[k]);
        FloatVector second = broadcast(SPECIES, COS_SEVENTHS[2 * k]);
        FloatVector third = broadcast(SPECIES, COS_SEVENTHS[3 * k]);
        FloatVector evenRe =
            r0.add(sumRe1.mul(first)).add(sumRe2.mul(second)).add(sumRe3.mul(third));
        FloatVector evenIm =
            i0.add(sumIm1.mul(first)).add(sumIm2.mul(second)).add(sumIm3.mul(third));
        first = broadcast(SPECIES, SIN_SEVENTHS[k]);
        second = broadcast(SPECIES, SIN_SEVENTHS[2 * k]);
        third = broadcast(SPECIES, SIN_SEVENTHS[3 * k]);
        FloatVector oddRe = diffRe1.mul(first).add(diffRe2.mul(second)).add(diffRe3.mul(third));
        FloatVector oddIm = diffIm1.mul(first).add(diffIm2.mul(second)).add(diffIm3.mul(third));
        int w = 12 * butterfly + 2 * (k - 1);
        FloatVector real = evenRe.add(oddIm);
        FloatVector imaginary = evenIm.sub(oddRe);
        FloatVector cos = broadcast(SPECIES, twiddles[w]);
        FloatVector sin = broadcast(SPECIES, twiddles[w + 1]);
        EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + k * stride);
        EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + k * stride);
        w = 12 * butterfly + 2 * (6 - k);
        real = evenRe.sub(oddIm);
        imaginary = evenIm.add(oddRe);
        cos = broadcast(SPECIES, twiddles[w]);
        sin = broadcast(SPECIES, twiddles[w + 1]);
        EXACT.cast(real.mul(cos).sub(imaginary.mul(sin))).intoArray(re, at + (7 - k) * stride);
        EXACT.cast(real.mul(sin).add(imaginary.mul(cos))).intoArray(im, at + (7 - k) * stride);
      }
    }
  }
}
