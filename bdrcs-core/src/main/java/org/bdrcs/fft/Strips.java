package org.bdrcs.fft;

/**
 * The inner loops of {@link StripFft}. A <i>strip</i> is complex sequences side by side, one in
 * each of {@link Loops#lanes} lanes, and its <i>line</i> j is element j of them all. Every
 * operation treats the lanes alike, so results do not depend on the machine's vector width.
 */
interface Strips<A> {
  /** The lines of scratch that {@link #transpose} needs. */
  int TRANSPOSED_AT_ONCE = 128;

  /** The lanes of one vector, which divide those of a strip. */
  int vectorLanes();

  /**
   * Runs one pass of butterflies in place.
   *
   * @param scratch at least {@code 2 · radix} lines
   */
  void butterflies(Pass pass, A re, A im, int offset, A scratch);

  /** Copies two adjacent lines of each row of a plane into re and im. */
  void load(A plane, int offset, int stride, int rows, A re, A im);

  /** Copies line {@code lines[row]} of re and of im, side by side, to each row of a plane. */
  void store(A re, A im, int[] lines, A plane, int offset, int stride);

  /** Copies line j, times a factor, to line {@code lines[j]} of the target. */
  void scatter(A source, int offset, double factor, int[] lines, A target);

  /**
   * Splits the spectrum of a + ib into those of the real a, left in re, and b, left in im. For 0
   * &lt; u &lt; n / 2, bin u's real part goes to {@code lines[u]} and its imaginary part to {@code
   * lines[n − u]}.
   */
  void split(A re, A im, int[] lines);

  /** The reverse of {@link #split}, from two adjacent lines of each row to natural order. */
  void merge(A plane, int offset, int stride, int rows, A re, A im);

  /**
   * Transposes the lines {@code lines[first]} to {@code lines[end − 1]}, in square tiles. Lane j of
   * a tile goes to {@code offset + targets[j]}, and the offset grows by a step with each tile.
   */
  void transpose(
      A source,
      int[] lines,
      int first,
      int end,
      A target,
      int offset,
      int[] targets,
      int step,
      A scratch);

  /**
   * Copies the first {@code length} lanes of each row, at most a line. It may also overwrite the
   * rest of a line's width beyond them, so rows go in order.
   */
  void repack(
      A source, int from, int stride, A target, int to, int targetStride, int rows, int length);
}
