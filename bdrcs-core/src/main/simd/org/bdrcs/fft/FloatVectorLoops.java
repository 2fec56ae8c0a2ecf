package org.bdrcs.fft;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.bdrcs.fft.FloatLanes.COUNT;
import static org.bdrcs.fft.FloatLanes.EXACT;
import static org.bdrcs.fft.FloatLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** {@link FloatLoops} on the Vector API. */
final class FloatVectorLoops extends FloatLoops {
  @Override
  void sumInParts(float[] a, float[] b, int from, int to, float[] parts) {
    if (PARTS == 4 * COUNT) {
      sumInFourVectors(a, b, from, to, parts);
      return;
    }
    for (int part = 0; part < PARTS; part += 2 * COUNT) {
      FloatVector low = fromArray(SPECIES, parts, part);
      FloatVector high = fromArray(SPECIES, parts, part + COUNT);
      for (int i = from + part; i < to; i += PARTS) {
        low = EXACT.cast(low).add(fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)));
        high =
            EXACT
                .cast(high)
                .add(fromArray(SPECIES, a, i + COUNT).mul(fromArray(SPECIES, b, i + COUNT)));
      }
      EXACT.cast(low).intoArray(parts, part);
      EXACT.cast(high).intoArray(parts, part + COUNT);
    }
  }

  /** The same sums in one sweep, for vectors of 256 bits. */
  private static void sumInFourVectors(float[] a, float[] b, int from, int to, float[] parts) {
    FloatVector first = fromArray(SPECIES, parts, 0);
    FloatVector second = fromArray(SPECIES, parts, COUNT);
    FloatVector third = fromArray(SPECIES, parts, 2 * COUNT);
    FloatVector fourth = fromArray(SPECIES, parts, 3 * COUNT);
    for (int i = from; i < to; i += PARTS) {
      first = EXACT.cast(first).add(fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)));
      second =
          EXACT
              .cast(second)
              .add(fromArray(SPECIES, a, i + COUNT).mul(fromArray(SPECIES, b, i + COUNT)));
      third =
          EXACT
              .cast(third)
              .add(fromArray(SPECIES, a, i + 2 * COUNT).mul(fromArray(SPECIES, b, i + 2 * COUNT)));
      fourth =
          EXACT
              .cast(fourth)
              .add(fromArray(SPECIES, a, i + 3 * COUNT).mul(fromArray(SPECIES, b, i + 3 * COUNT)));
    }
    EXACT.cast(first).intoArray(parts, 0);
    EXACT.cast(second).intoArray(parts, COUNT);
    EXACT.cast(third).intoArray(parts, 2 * COUNT);
    EXACT.cast(fourth).intoArray(parts, 3 * COUNT);
  }

  @Override
  public void multiply(
      Bins<float[]> a,
      int sign,
      Bins<float[]> b,
      boolean add,
      Bins<float[]> out,
      int from,
      int to) {
    float[] re = out.re();
    float[] im = out.im();
    float[] aRe = a.re();
    float[] aIm = a.im();
    float[] bRe = b.re();
    float[] bIm = b.im();
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += COUNT) {
      FloatVector ar = fromArray(SPECIES, aRe, i);
      FloatVector ai = fromArray(SPECIES, aIm, i).mul(broadcast(SPECIES, (float) sign));
      FloatVector br = fromArray(SPECIES, bRe, i);
      FloatVector bi = fromArray(SPECIES, bIm, i);
      FloatVector real = ar.mul(br).sub(ai.mul(bi));
      FloatVector imaginary = ar.mul(bi).add(ai.mul(br));
      if (add) {
        EXACT.cast(real.add(fromArray(SPECIES, re, i))).intoArray(re, i);
        EXACT.cast(imaginary.add(fromArray(SPECIES, im, i))).intoArray(im, i);
      } else {
        EXACT.cast(real).intoArray(re, i);
        EXACT.cast(imaginary).intoArray(im, i);
      }
    }
    super.multiply(a, sign, b, add, out, end, to);
  }

  @Override
  public void difference(float[] a, int shift, boolean add, float[] out, int from, int to) {
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += COUNT) {
      FloatVector step = fromArray(SPECIES, a, i + shift).sub(fromArray(SPECIES, a, i));
      if (add) {
        EXACT.cast(step.add(fromArray(SPECIES, out, i))).intoArray(out, i);
      } else {
        EXACT.cast(step).intoArray(out, i);
      }
    }
    super.difference(a, shift, add, out, end, to);
  }

  @Override
  public void add(double factor, float[] source, int from, float[] target, int to, int count) {
    int end = SPECIES.loopBound(count);
    for (int i = 0; i < end; i += COUNT) {
      FloatVector term =
          fromArray(SPECIES, source, from + i).mul(broadcast(SPECIES, (float) factor));
      EXACT.cast(fromArray(SPECIES, target, to + i).add(term)).intoArray(target, to + i);
    }
    super.add(factor, source, from + end, target, to + end, count - end);
  }
}
