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
 * of the vector's (Eklundh 1972). Each of two passes does two bits, on four vectors. Eight lanes
 * need only one pass. For sixteen, one pass would be no faster, and would take the compiler several
 * times as long.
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

  /** {@link #begin} and {@link #finish} at once, for vectors of four lanes. */
  static void ofFourLanes(
      float[] source,
      int[] lines,
      int first,
      int count,
      int lane,
      float[] target,
      int offset,
      int[] targets,
      int step) {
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
      int tile = offset + (i >> Integer.numberOfTrailingZeros(WIDTH)) * step + (i & WIDTH - COUNT);
      EXACT.cast(a.blend(moved, high)).intoArray(target, tile + targets[lane]);
      EXACT.cast(b.blend(other, high)).intoArray(target, tile + targets[lane + 1]);
      EXACT.cast(moved.blend(c, high)).intoArray(target, tile + targets[lane + 2]);
      EXACT.cast(other.blend(d, high)).intoArray(target, tile + targets[lane + 3]);
    }
  }

  /** {@link #begin} and {@link #finish} at once, for vectors of eight lanes. */
  static void inOnePass(
      float[] source,
      int[] lines,
      int first,
      int count,
      int lane,
      float[] target,
      int offset,
      int[] targets,
      int step) {
    VectorMask<Float> low = FIRST.set;
    VectorMask<Float> middle = SECOND.set;
    VectorMask<Float> high = FOURTH.set;
    VectorShuffle<Float> flipLow = FIRST.flip;
    VectorShuffle<Float> flipMiddle = SECOND.flip;
    VectorShuffle<Float> flipHigh = FOURTH.flip;
    for (int i = 0; i < count; i += 8) {
      FloatVector a = fromArray(SPECIES, source, lines[first + i] * WIDTH + lane);
      FloatVector b = fromArray(SPECIES, source, lines[first + i + 1] * WIDTH + lane);
      FloatVector c = fromArray(SPECIES, source, lines[first + i + 2] * WIDTH + lane);
      FloatVector d = fromArray(SPECIES, source, lines[first + i + 3] * WIDTH + lane);
      FloatVector e = fromArray(SPECIES, source, lines[first + i + 4] * WIDTH + lane);
      FloatVector f = fromArray(SPECIES, source, lines[first + i + 5] * WIDTH + lane);
      FloatVector g = fromArray(SPECIES, source, lines[first + i + 6] * WIDTH + lane);
      FloatVector h = fromArray(SPECIES, source, lines[first + i + 7] * WIDTH + lane);
      FloatVector moved = b.blend(a, low).rearrange(flipLow);
      a = a.blend(moved, low);
      b = moved.blend(b, low);
      moved = d.blend(c, low).rearrange(flipLow);
      c = c.blend(moved, low);
      d = moved.blend(d, low);
      moved = f.blend(e, low).rearrange(flipLow);
      e = e.blend(moved, low);
      f = moved.blend(f, low);
      moved = h.blend(g, low).rearrange(flipLow);
      g = g.blend(moved, low);
      h = moved.blend(h, low);
      moved = c.blend(a, middle).rearrange(flipMiddle);
      a = a.blend(moved, middle);
      c = moved.blend(c, middle);
      moved = d.blend(b, middle).rearrange(flipMiddle);
      b = b.blend(moved, middle);
      d = moved.blend(d, middle);
      moved = g.blend(e, middle).rearrange(flipMiddle);
      e = e.blend(moved, middle);
      g = moved.blend(g, middle);
      moved = h.blend(f, middle).rearrange(flipMiddle);
      f = f.blend(moved, middle);
      h = moved.blend(h, middle);
      moved = e.blend(a, high).rearrange(flipHigh);
      a = a.blend(moved, high);
      e = moved.blend(e, high);
      moved = f.blend(b, high).rearrange(flipHigh);
      b = b.blend(moved, high);
      f = moved.blend(f, high);
      moved = g.blend(c, high).rearrange(flipHigh);
      c = c.blend(moved, high);
      g = moved.blend(g, high);
      moved = h.blend(d, high).rearrange(flipHigh);
      d = d.blend(moved, high);
      h = moved.blend(h, high);
      int tile = offset + (i >> Integer.numberOfTrailingZeros(WIDTH)) * step + (i & WIDTH - COUNT);
      EXACT.cast(a).intoArray(target, tile + targets[lane]);
      EXACT.cast(b).intoArray(target, tile + targets[lane + 1]);
      EXACT.cast(c).intoArray(target, tile + targets[lane + 2]);
      EXACT.cast(d).intoArray(target, tile + targets[lane + 3]);
      EXACT.cast(e).intoArray(target, tile + targets[lane + 4]);
      EXACT.cast(f).intoArray(target, tile + targets[lane + 5]);
      EXACT.cast(g).intoArray(target, tile + targets[lane + 6]);
      EXACT.cast(h).intoArray(target, tile + targets[lane + 7]);
    }
  }

  private static int place(int vector, int[] targets, int lane) {
    return targets[lane + (vector & COUNT - 1)] + (vector & WIDTH - COUNT);
  }
}
