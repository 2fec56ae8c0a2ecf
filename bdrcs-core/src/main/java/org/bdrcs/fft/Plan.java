package org.bdrcs.fft;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The passes of a complex transform of one length. Immutable. */
final class Plan {
  /** This many lines take 20 kB, which a first-level cache holds. */
  private static final int CACHED_LINES = 160;

  private static final int KEPT_PLANS = 256;
  private static final Map<Integer, Plan> CACHE = new ConcurrentHashMap<>();

  private final int length;
  private final Pass[] passes;

  /** The first pass that runs on one cached block at a time. */
  private final int firstCached;

  private final int cachedBlock;

  private Plan(int length) {
    List<Integer> radices = radices(length);
    passes = new Pass[radices.size()];
    int block = length;
    int first = 0;
    for (; block > CACHED_LINES && first < passes.length - 1; first++) {
      passes[first] = new Pass(length, block, radices.get(first));
      block /= radices.get(first);
    }
    firstCached = first;
    cachedBlock = block;
    for (int i = first; i < passes.length; i++) {
      passes[i] = new Pass(cachedBlock, block, radices.get(i));
      block /= radices.get(i);
    }
    this.length = length;
  }

  /** The line that holds each bin after a transform: the bin's number with its digits reversed. */
  static int[] lines(int length) {
    int[] lines = new int[length];
    int count = 1;
    for (int radix : radices(length)) {
      int span = length / count / radix;
      for (int bin = count; bin < count * radix; bin++) {
        lines[bin] = lines[bin - count] + span;
      }
      count *= radix;
    }
    return lines;
  }

  static Plan of(int length) {
    if (CACHE.size() > KEPT_PLANS) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(length, Plan::new);
  }

  static int largestRadix(int length) {
    int largest = 1;
    for (int radix : radices(length)) {
      largest = Math.max(largest, radix);
    }
    return largest;
  }

  /**
   * Transforms a strip in place. With real and imaginary parts exchanged, this is the unscaled
   * inverse.
   */
  <A> void transform(Strips<A> strips, A re, A im, int offset, int lanes, A scratch) {
    for (int i = 0; i < firstCached; i++) {
      strips.butterflies(passes[i], re, im, offset, scratch);
    }
    for (int line = 0; line < length; line += cachedBlock) {
      for (int i = firstCached; i < passes.length; i++) {
        strips.butterflies(passes[i], re, im, offset + line * lanes, scratch);
      }
    }
  }

  // The largest prime comes last, where it needs no twiddle factors.
  private static List<Integer> radices(int length) {
    List<Integer> radices = new ArrayList<>();
    int rest = length;
    // Each pass costs about the same, so these make as few as they can.
    for (int radix : new int[] {8, 6, 4}) {
      for (; rest % radix == 0; rest /= radix) {
        radices.add(radix);
      }
    }
    for (int prime = 2; rest > 1; prime++) {
      for (; rest % prime == 0; rest /= prime) {
        radices.add(prime);
      }
    }
    return radices;
  }
}
