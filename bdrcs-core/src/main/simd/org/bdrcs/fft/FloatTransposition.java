package org.bdrcs.fft;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.bdrcs.fft.FloatLanes.COUNT;
import static org.bdrcs.fft.FloatLanes.EXACT;
import static org.bdrcs.fft.FloatLanes.SPECIES;
import static org.bdrcs.fft.FloatLoops.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Transposes square blocks of vectors, by exchanging each bit of a lane's number with the same bit
 * of the vector's (Eklundh 1972). Each of two passes does two bits, on four vectors. All four bits
 * at once would be no faster, and would take the compiler several times as long.
 */
final class FloatTransposition {
  /** The lanes whose number has a bit, and the shuffle that flips it. Bit 0 changes nothing. */
  private record Exchange(VectorMask<Float> set, VectorShuffle<Float> flip) {
    static Exchange of(int bit) {
      boolean[] set = new boolean[COUNT];
      int[] flip = new int[COUNT];
      for (int lane = 0; lane < COUNT; lane++) {
        set[lane] = (lane & bit) != 0;
        flip[lane] = (lane ^ bit) % COUNT;
      }
      return new Exchange(
          VectorMask.fromArray(SPECIES, set, 0), VectorShuffle.fromArray(SPECIES, flip, 0));
    }
  }

  /** The distance between the vectors of the second pass. */
  private static final int APART = COUNT / 4;

  private static final Exchange FIRST = Exchange.of(1);
  private static final Exchange SECOND = Exchange.of(2);
  private static final Exchange THIRD = Exchange.of(APART > 2 ? APART : 0);
  private static final Exchange FOURTH = Exchange.of(APART > 1 ? 2 * APART : 0);

  private FloatTransposition() {}

  /** From one vector of each of {@code count} lines to the scratch. */
  static void begin(float[] source, int[] lines, int first, int count, int lane, float[] scratch) {
    VectorMask<Float> low = FIRST.set;
    VectorMask<Float> high = SECOND.set;
    VectorShuffle<Float> flipLow = FIRST.flip;
    VectorShuffle<Float> flipHigh = SECOND.flip;
    for (int i = 0; i < count; i += 4) {
      FloatVector a = fromArray(SPECIES, source, lines[first + i] * WIDTH + lane);
      FloatVector b = fromArray(SPECIES, source, lines[first + i + 1] * WIDTH + lane);
      FloatVector c = fromArray(SPECIES, source, lines[first + i + 2] * WIDTH + lane);
      FloatVector d = fromArray(SPECIES, source, lines[first + i + 3] * WIDTH + lane);
      FloatVector moved = b.blend(a, low).rearrange(flipLow);
      FloatVector other = d.blend(c, low).rearrange(flipLow);
      a = a.blend(moved, low);
      b = moved.blend(b, low);
      c = c.blend(other, low);
      d = other.blend(d, low);
      moved = c.blend(a, high).rearrange(flipHigh);
      other = d.blend(b, high).rearrange(flipHigh);
      EXACT.cast(a.blend(moved, high)).intoArray(scratch, i * COUNT);
      EXACT.cast(b.blend(other, high)).intoArray(scratch, (i + 1) * COUNT);
      EXACT.cast(moved.blend(c, high)).intoArray(scratch, (i + 2) * COUNT);
      EXACT.cast(other.blend(d, high)).intoArray(scratch, (i + 3) * COUNT);
    }
  }

  /** From the scratch to the places that {@link Strips#transpose} names. */
  static void finish(
      float[] scratch, int count, int lane, float[] target, int offset, int[] targets, int step) {
    VectorMask<Float> low = THIRD.set;
    VectorMask<Float> high = FOURTH.set;
    VectorShuffle<Float> flipLow = THIRD.flip;
    VectorShuffle<Float> flipHigh = FOURTH.flip;
    for (int quad = 0; quad < count; quad += 4) {
      int i = (quad & -4 * APART) + (quad >> 2 & APART - 1);
      FloatVector a = fromArray(SPECIES, scratch, i * COUNT);
      FloatVector b = fromArray(SPECIES, scratch, (i + APART) * COUNT);
      FloatVector c = fromArray(SPECIES, scratch, (i + 2 * APART) * COUNT);
      FloatVector d = fromArray(SPECIES, scratch, (i + 3 * APART) * COUNT);
      FloatVector moved = b.blend(a, low).rearrange(flipLow);
      FloatVector other = d.blend(c, low).rearrange(flipLow);
      a = a.blend(moved, low);
      b = moved.blend(b, low);
      c = c.blend(other, low);
      d = other.blend(d, low);
      moved = c.blend(a, high).rearrange(flipHigh);
      other = d.blend(b, high).rearrange(flipHigh);
      int tile = offset + (i >> Integer.numberOfTrailingZeros(WIDTH)) * step;
      EXACT.cast(a.blend(moved, high)).intoArray(target, tile + place(i, targets, lane));
      EXACT.cast(b.blend(other, high)).intoArray(target, tile + place(i + APART, targets, lane));
      EXACT
          .cast(moved.blend(c, high))
          .intoArray(target, tile + place(i + 2 * APART, targets, lane));
      EXACT
          .cast(other.blend(d, high))
          .intoArray(target, tile + place(i + 3 * APART, targets, lane));
    }
  }

  private static int place(int vector, int[] targets, int lane) {
    return targets[lane + (vector & COUNT - 1)] + (vector & WIDTH - COUNT);
  }
}
