package org.bdrcs.fft;

import org.jspecify.annotations.Nullable;

/**
 * Element-wise loops on arrays of floats or of doubles. The tuned back end overrides those that the
 * JIT compiler does not vectorise by itself, and gives the same bits.
 */
interface Loops<A> {
  /** The elements in 64 bytes, which is the widest vector. */
  int lanes();

  A newArray(int length);

  double get(A array, int index);

  void set(A array, int index, double value);

  void clear(A array, int from, int to);

  void copy(A source, int from, A target, int to, int count);

  /** The array itself if A is {@code double[]}. */
  @Nullable A ifOwn(double[] array);

  void fromDoubles(double[] source, int from, A target, int to, int count);

  void toDoubles(A source, int from, double[] target, int to, int count);

  void addScaled(A target, double factor, A source);

  /** Sums in 2 · {@link #lanes} interleaved parts, which are then added in order. */
  double dot(A a, A b, int from, int to);

  /**
   * out = (Re a + sign · i Im a) · b in a range of bins, added to what out holds if {@code add}.
   */
  void multiply(Bins<A> a, int sign, Bins<A> b, boolean add, Bins<A> out, int from, int to);

  /** out[i] = a[i + shift] − a[i] in a range, added to what out holds if {@code add}. */
  void difference(A a, int shift, boolean add, A out, int from, int to);

  /** Adds a range of one array, times a factor, to a range of another. */
  void add(double factor, A source, int from, A target, int to, int count);
}
