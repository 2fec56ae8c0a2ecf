package org.bdrcs.fft;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.bdrcs.fft.FloatLanes.COUNT;
import static org.bdrcs.fft.FloatLanes.EXACT;
import static org.bdrcs.fft.FloatLanes.SPECIES;
import static org.bdrcs.fft.FloatLoops.WIDTH;

import jdk.incubator.vector.FloatVector;

/** {@link Strips} on the Vector API. */
final class FloatStrips implements Strips<float[]> {
  /** Keeps the compiler from removing the reads in {@link #store}. */
  float prefetched;

  @Override
  public int vectorLanes() {
    return COUNT;
  }

  @Override
  public void butterflies(Pass pass, float[] re, float[] im, int offset, float[] scratch) {
    for (int at = offset; at < offset + WIDTH; at += COUNT) {
      switch (pass.radix) {
        case 2 -> FloatEvenButterflies.radix2(pass, re, im, at);
        case 3 -> FloatSmallOddButterflies.radix3(pass, re, im, at);
        case 4 -> FloatEvenButterflies.radix4(pass, re, im, at);
        case 5 -> FloatSmallOddButterflies.radix5(pass, re, im, at);
        case 6 -> FloatEvenButterflies.radix6(pass, re, im, at);
        case 7 -> FloatSmallOddButterflies.radix7(pass, re, im, at);
        case 8 -> FloatEvenButterflies.radix8(pass, re, im, at);
        default -> FloatOddButterflies.run(pass, re, im, at, scratch);
      }
    }
  }

  @Override
  public void load(float[] plane, int offset, int stride, int rows, float[] re, float[] im) {
    for (int row = 0; row < rows; row++) {
      int from = offset + row * stride;
      for (int lane = 0; lane < WIDTH; lane += COUNT) {
        EXACT.cast(fromArray(SPECIES, plane, from + lane)).intoArray(re, row * WIDTH + lane);
        EXACT
            .cast(fromArray(SPECIES, plane, from + WIDTH + lane))
            .intoArray(im, row * WIDTH + lane);
      }
    }
  }

  /** Reads each place before writing it: loads that miss the cache overlap, and stores do not. */
  @Override
  public void store(float[] re, float[] im, int[] lines, float[] plane, int offset, int stride) {
    float read = 0;
    for (int row = 0; row < lines.length; row++) {
      int from = lines[row] * WIDTH;
      int to = offset + row * stride;
      read += plane[to] + plane[to + WIDTH] + plane[to + 2 * WIDTH - 1];
      for (int lane = 0; lane < WIDTH; lane += COUNT) {
        EXACT.cast(fromArray(SPECIES, re, from + lane)).intoArray(plane, to + lane);
        EXACT.cast(fromArray(SPECIES, im, from + lane)).intoArray(plane, to + WIDTH + lane);
      }
    }
    prefetched = read;
  }

  @Override
  public void split(float[] re, float[] im, int[] lines) {
    for (int i = WIDTH; i < (lines.length + 1) / 2 * WIDTH; i += COUNT) {
      int up = lines[line(i)] * WIDTH + lane(i);
      int down = lines[lines.length - line(i)] * WIDTH + lane(i);
      FloatVector upRe = fromArray(SPECIES, re, up).mul(broadcast(SPECIES, 0.5f));
      FloatVector upIm = fromArray(SPECIES, im, up).mul(broadcast(SPECIES, 0.5f));
      FloatVector downRe = fromArray(SPECIES, re, down).mul(broadcast(SPECIES, 0.5f));
      FloatVector downIm = fromArray(SPECIES, im, down).mul(broadcast(SPECIES, 0.5f));
      EXACT.cast(upRe.add(downRe)).intoArray(re, up);
      EXACT.cast(upIm.sub(downIm)).intoArray(re, down);
      EXACT.cast(upIm.add(downIm)).intoArray(im, up);
      EXACT.cast(downRe.sub(upRe)).intoArray(im, down);
    }
  }

  @Override
  public void merge(float[] plane, int offset, int stride, int rows, float[] re, float[] im) {
    for (int i = WIDTH; i < (rows + 1) / 2 * WIDTH; i += COUNT) {
      int real = offset + line(i) * stride + lane(i);
      int imaginary = offset + (rows - line(i)) * stride + lane(i);
      int down = (rows - line(i)) * WIDTH + lane(i);
      FloatVector ar = fromArray(SPECIES, plane, real);
      FloatVector br = fromArray(SPECIES, plane, real + WIDTH);
      FloatVector ai = fromArray(SPECIES, plane, imaginary);
      FloatVector bi = fromArray(SPECIES, plane, imaginary + WIDTH);
      EXACT.cast(ar.sub(bi)).intoArray(re, i);
      EXACT.cast(br.add(ai)).intoArray(im, i);
      EXACT.cast(ar.add(bi)).intoArray(re, down);
      EXACT.cast(br.sub(ai)).intoArray(im, down);
    }
    int lastRealRow = rows % 2 == 0 ? rows / 2 : 0;
    System.arraycopy(plane, offset, re, 0, WIDTH);
    System.arraycopy(plane, offset + WIDTH, im, 0, WIDTH);
    System.arraycopy(plane, offset + lastRealRow * stride, re, lastRealRow * WIDTH, WIDTH);
    System.arraycopy(plane, offset + lastRealRow * stride + WIDTH, im, lastRealRow * WIDTH, WIDTH);
  }

  @Override
  public void scatter(float[] source, int offset, double factor, int[] lines, float[] target) {
    FloatVector gain = broadcast(SPECIES, (float) factor);
    for (int line = 0; line < lines.length; line++) {
      int from = offset + line * WIDTH;
      int to = lines[line] * WIDTH;
      for (int lane = 0; lane < WIDTH; lane += COUNT) {
        EXACT.cast(fromArray(SPECIES, source, from + lane).mul(gain)).intoArray(target, to + lane);
      }
    }
  }

  @Override
  public void repack(
      float[] source,
      int from,
      int stride,
      float[] target,
      int to,
      int targetStride,
      int rows,
      int length) {
    int whole = length == 0 ? 0 : Math.max(0, rows - WIDTH);
    for (int i = 0; i < whole * WIDTH; i += COUNT) {
      EXACT
          .cast(fromArray(SPECIES, source, from + line(i) * stride + lane(i)))
          .intoArray(target, to + line(i) * targetStride + lane(i));
    }
    for (int row = whole; row < rows; row++) {
      System.arraycopy(source, from + row * stride, target, to + row * targetStride, length);
    }
  }

  @Override
  public void transpose(
      float[] source,
      int[] lines,
      int first,
      int end,
      float[] target,
      int offset,
      int[] targets,
      int step,
      float[] scratch) {
    if (COUNT < 4) {
      // Shuffles of two doubles are not compiled to instructions.
      for (int i = 0; i < end - first; i++) {
        int from = lines[first + i] * WIDTH;
        int to = offset + line(i) * step + (i & WIDTH - 1);
        for (int lane = 0; lane < WIDTH; lane++) {
          target[to + targets[lane]] = source[from + lane];
        }
      }
      return;
    }
    if (COUNT == 4) {
      for (int lane = 0; lane < WIDTH; lane += COUNT) {
        FloatTransposition.ofFourLanes(
            source, lines, first, end - first, lane, target, offset, targets, step);
      }
      return;
    }
    if (COUNT == 8) {
      for (int lane = 0; lane < WIDTH; lane += COUNT) {
        FloatTransposition.inOnePass(
            source, lines, first, end - first, lane, target, offset, targets, step);
      }
      return;
    }
    for (int done = 0; done < end - first; done += TRANSPOSED_AT_ONCE) {
      int count = Math.min(TRANSPOSED_AT_ONCE, end - first - done);
      for (int lane = 0; lane < WIDTH; lane += COUNT) {
        FloatTransposition.begin(source, lines, first + done, count, lane, scratch);
        FloatTransposition.finish(
            scratch, count, lane, target, offset + done / WIDTH * step, targets, step);
      }
    }
  }

  private static int line(int index) {
    return index >> Integer.numberOfTrailingZeros(WIDTH);
  }

  private static int lane(int index) {
    return index & (WIDTH - COUNT);
  }
}
