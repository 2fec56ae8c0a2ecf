package org.bdrcs.fft;

import java.util.List;

/**
 * The half spectrum of a real plane, with real and imaginary parts apart. The order of the bins
 * belongs to the {@link Transform} that made it. An operation overwrites this spectrum, which may
 * also be one of its arguments.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public class Bins<A> {
  /** Passes over several spectra take this many bins of each in turn, which stay in the cache. */
  static final int BLOCK = 2048;

  private final Loops<A> loops;
  private final int count;
  private final A re;
  private final A im;

  Bins(Loops<A> loops, int count) {
    this.loops = loops;
    this.count = count;
    re = loops.newArray(count);
    im = loops.newArray(count);
  }

  public final A re() {
    return re;
  }

  public final A im() {
    return im;
  }

  public final void clear() {
    loops.clear(re, 0, count);
    loops.clear(im, 0, count);
  }

  public final void set(Bins<A> other) {
    loops.copy(other.re, 0, re, 0, count);
    loops.copy(other.im, 0, im, 0, count);
  }

  /** this += factor · other. */
  public final void addScaled(double factor, Bins<A> other) {
    loops.addScaled(re, factor, other.re);
    loops.addScaled(im, factor, other.im);
  }

  /** this = a · b: a convolution. */
  public final void setProduct(Bins<A> a, Bins<A> b) {
    loops.multiply(a, 1, b, false, this, 0, count);
  }

  /** this = conj(a) · b: the adjoint of convolution with a. */
  public final void setConjugateProduct(Bins<A> a, Bins<A> b) {
    loops.multiply(a, -1, b, false, this, 0, count);
  }

  /** this += a · b. */
  public final void addProduct(Bins<A> a, Bins<A> b) {
    loops.multiply(a, 1, b, true, this, 0, count);
  }

  /** this += conj(a) · b. */
  public final void addConjugateProduct(Bins<A> a, Bins<A> b) {
    loops.multiply(a, -1, b, true, this, 0, count);
  }

  /**
   * Expands Σⱼ (aⱼ + t · daⱼ)(bⱼ + t · dbⱼ) in t, reading each spectrum from memory once.
   * Overwrites {@code linear} and {@code quadratic}, which must not be among the others.
   */
  public static <A> void expand(
      List<Bins<A>> a,
      List<Bins<A>> da,
      List<Bins<A>> b,
      List<Bins<A>> db,
      Bins<A> linear,
      Bins<A> quadratic) {
    Loops<A> loops = linear.loops;
    for (int from = 0; from < linear.count; from += BLOCK) {
      int to = Math.min(from + BLOCK, linear.count);
      for (int j = 0; j < a.size(); j++) {
        loops.multiply(da.get(j), 1, b.get(j), j > 0, linear, from, to);
        loops.multiply(a.get(j), 1, db.get(j), true, linear, from, to);
        loops.multiply(da.get(j), 1, db.get(j), j > 0, quadratic, from, to);
      }
    }
  }
}
