package org.bdrcs.image;

import java.util.function.DoubleUnaryOperator;
import org.bdrcs.base.Internal;

/**
 * A gray image, row by row in one array, with black at 0 and white at 1.
 *
 * <p>The array is shared, not copied. No operation in this library writes to a plane that it was
 * given.
 */
public final class Plane {
  /** A value for each position. */
  @FunctionalInterface
  public interface Generator {
    double at(int row, int col);
  }

  private final Size size;
  private final double[] samples;

  private Plane(Size size, double[] samples) {
    this.size = size;
    this.samples = samples;
  }

  public static Plane zeros(Size size) {
    return new Plane(size, new double[size.area()]);
  }

  /** A plane backed by {@code samples}. */
  public static Plane wrap(Size size, double[] samples) {
    if (samples.length != size.area()) {
      throw new IllegalArgumentException(samples.length + " samples do not fill " + size);
    }
    return new Plane(size, samples);
  }

  public static Plane generate(Size size, Generator generator) {
    double[] samples = new double[size.area()];
    for (int row = 0; row < size.rows(); row++) {
      for (int col = 0; col < size.cols(); col++) {
        samples[row * size.cols() + col] = generator.at(row, col);
      }
    }
    return new Plane(size, samples);
  }

  public Size size() {
    return size;
  }

  public int rows() {
    return size.rows();
  }

  public int cols() {
    return size.cols();
  }

  /** The backing array. */
  public double[] samples() {
    return samples;
  }

  public double get(int row, int col) {
    return samples[row * size.cols() + col];
  }

  public Plane copy() {
    return new Plane(size, samples.clone());
  }

  public Plane map(DoubleUnaryOperator function) {
    double[] mapped = new double[samples.length];
    for (int i = 0; i < mapped.length; i++) {
      mapped[i] = function.applyAsDouble(samples[i]);
    }
    return new Plane(size, mapped);
  }

  public Plane crop(Region region) {
    region.requireIn(size);
    Plane part = zeros(region.size());
    for (int row = 0; row < part.rows(); row++) {
      int from = (region.top() + row) * cols() + region.left();
      System.arraycopy(samples, from, part.samples, row * part.cols(), part.cols());
    }
    return part;
  }

  /** This plane with its rows in the opposite order. */
  @Internal
  public Plane upsideDown() {
    return generate(size, (row, col) -> get(rows() - 1 - row, col));
  }

  /** This plane with mirrored padding that repeats the edge sample. */
  public Plane mirrorPadded(int padding) {
    return mirrorPadded(padding, padding, new Size(rows() + 2 * padding, cols() + 2 * padding));
  }

  /** A larger plane that has this one at (top, left), and its mirror images around it. */
  public Plane mirrorPadded(int top, int left, Size padded) {
    return generate(
        padded, (row, col) -> get(mirror(row - top, rows()), mirror(col - left, cols())));
  }

  public double mean() {
    double sum = 0;
    for (double sample : samples) {
      sum += sample;
    }
    return sum / samples.length;
  }

  public boolean isFinite() {
    for (double sample : samples) {
      if (!Double.isFinite(sample)) {
        return false;
      }
    }
    return true;
  }

  private static int mirror(int index, int length) {
    int folded = Math.floorMod(index, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }
}
