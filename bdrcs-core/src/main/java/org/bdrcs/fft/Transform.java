package org.bdrcs.fft;

import java.util.List;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * The discrete Fourier transform X(u, v) = Σ x(r, c) exp(−2πi (ur / rows + vc / cols)) of real
 * planes of one size, for 0 ≤ u ≤ rows / 2. {@link Fft} is the usual one, in single precision.
 *
 * <p>For the order of the bins, ask {@link #rowIndex} and {@link #colIndex}. No transform changes
 * its input. An instance owns a workspace and is not thread-safe.
 *
 * @param <A> the arrays that it computes in: {@code float[]} or {@code double[]}
 */
public class Transform<A> {
  final Loops<A> loops;
  final Engine<A> engine;
  final BinOrder order;
  private @Nullable A buffer;
  private int buffered;

  Transform(Size size, Backend.Precision<A> precision) {
    loops = precision.loops();
    order = new BinOrder(size, loops.lanes());
    engine = precision.engine(order);
  }

  /** A transform in double precision, on the best back end that this JVM offers. */
  public static Transform<double[]> inDouble(Size size) {
    return new Transform<>(size, Backend.current().doubles());
  }

  public final Size size() {
    return order.size;
  }

  public final int bins() {
    return order.rows * order.cols.length;
  }

  public Bins<A> newSpectrum() {
    return new Bins<>(loops, bins());
  }

  /** The u of a bin, from 0 to rows / 2. */
  public final int rowIndex(int bin) {
    return order.row(bin);
  }

  /** The v of a bin, from 0 to cols − 1. */
  public final int colIndex(int bin) {
    return order.col(bin);
  }

  /** A bin's vertical frequency in cycles per pixel, from 0 to ½. */
  public final double rowFrequency(int bin) {
    return (double) rowIndex(bin) / size().rows();
  }

  /** A bin's horizontal frequency in cycles per pixel, from −½ to ½. */
  public final double colFrequency(int bin) {
    int v = colIndex(bin);
    return (double) (2 * v < size().cols() ? v : v - size().cols()) / size().cols();
  }

  /** How many bins of the full spectrum a bin stands for: 1 or 2. */
  public final int multiplicity(int bin) {
    return order.isRealRow(rowIndex(bin)) ? 1 : 2;
  }

  public final void forward(double[] plane, Bins<A> out) {
    A own = loops.ifOwn(plane);
    if (own == null) {
      own = buffer(plane.length);
      loops.fromDoubles(plane, 0, own, 0, plane.length);
    }
    engine.forward(own, size().cols(), 0, out);
  }

  public Bins<A> forward(double[] plane) {
    Bins<A> out = newSpectrum();
    forward(plane, out);
    return out;
  }

  /** The inverse of {@link #forward}, scale included. */
  public final void inverse(Bins<A> spectrum, double[] out) {
    A own = loops.ifOwn(out);
    engine.inverse(spectrum, own != null ? own : buffer(out.length), size().cols(), 0);
    if (own == null) {
      loops.toDoubles(buffer(out.length), 0, out, 0, out.length);
    }
  }

  /**
   * The transform of a plane that is zero but for a small box of taps, whose tap (rows / 2, cols /
   * 2) lies at the origin. The box must fit in the plane.
   */
  public final void forwardBox(double[] taps, Size box, Bins<A> out) {
    int length = size().rows() * box.cols();
    int above = box.rows() / 2 * box.cols();
    A columns = buffer(length);
    loops.fromDoubles(taps, above, columns, 0, box.area() - above);
    loops.clear(columns, box.area() - above, length - above);
    loops.fromDoubles(taps, 0, columns, length - above, above);
    engine.forward(columns, box.cols(), box.cols() / 2, out);
  }

  public Bins<A> forwardBox(double[] taps, Size box) {
    Bins<A> out = newSpectrum();
    forwardBox(taps, box, out);
    return out;
  }

  /** The samples of the inverse transform in a box around the origin, as in {@link #forwardBox}. */
  public final void inverseBox(Bins<A> spectrum, Size box, double[] out) {
    int length = size().rows() * box.cols();
    int above = box.rows() / 2 * box.cols();
    A columns = buffer(length);
    engine.inverse(spectrum, columns, box.cols(), box.cols() / 2);
    loops.toDoubles(columns, 0, out, above, box.area() - above);
    loops.toDoubles(columns, length - above, out, 0, above);
  }

  /** The inner product of the planes with these spectra, by Parseval's identity. */
  public final double dot(Bins<A> a, Bins<A> b) {
    return dots(List.of(a), List.of(b))[0];
  }

  /** The {@link #dot} of each left spectrum with its right one, reading each from memory once. */
  public final double[] dots(List<Bins<A>> left, List<Bins<A>> right) {
    double[] sums = new double[left.size()];
    for (int from = 0; from < bins(); from += Bins.BLOCK) {
      int to = Math.min(from + Bins.BLOCK, bins());
      for (int i = 0; i < sums.length; i++) {
        sums[i] += loops.dot(left.get(i).re(), right.get(i).re(), from, to);
        sums[i] += loops.dot(left.get(i).im(), right.get(i).im(), from, to);
      }
    }
    for (int i = 0; i < sums.length; i++) {
      double single = dotOfRow(left.get(i), right.get(i), 0);
      if (size().rows() % 2 == 0) {
        single += dotOfRow(left.get(i), right.get(i), size().rows() / 2);
      }
      sums[i] = (2 * sums[i] - single) / size().area();
    }
    return sums;
  }

  private double dotOfRow(Bins<A> a, Bins<A> b, int u) {
    int step = order.widthAt(u);
    double sum = 0;
    for (int v = 0, bin = order.bin(u, 0); v < size().cols(); v++, bin += step) {
      sum += loops.get(a.re(), bin) * loops.get(b.re(), bin);
      sum += loops.get(a.im(), bin) * loops.get(b.im(), bin);
    }
    return sum;
  }

  private A buffer(int length) {
    if (buffer == null || buffered < length) {
      buffer = loops.newArray(length);
      buffered = length;
    }
    return buffer;
  }
}
