package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * An image in the top left corner of a periodic grid. For an open border the grid has a margin
 * wider than the kernel, whose pixels were not observed and start as a ramp between opposite edges.
 */
public final class PeriodicGrid {
  private static final int SPARE_MARGIN = 4;

  private final Size image;
  private final Size size;
  private final float[] samples;

  private PeriodicGrid(Plane seen, Size size) {
    image = seen.size();
    this.size = size;
    samples = new float[size.area()];
    paste(seen, samples);
    for (int row = 0; row < image.rows(); row++) {
      ramp(samples, row * size.cols(), 1, image.cols(), size.cols());
    }
    for (int col = 0; col < size.cols(); col++) {
      ramp(samples, col, size.cols(), image.rows(), size.rows());
    }
  }

  public static PeriodicGrid of(Plane image, Size kernel, Boundary boundary) {
    return new PeriodicGrid(
        image,
        boundary == Boundary.CIRCULAR
            ? image.size()
            : new Size(
                Fft.fastLength(image.rows() + kernel.rows() + SPARE_MARGIN),
                Fft.fastLength(image.cols() + kernel.cols() + SPARE_MARGIN)));
  }

  public Size size() {
    return size;
  }

  /** The size of the observed part. */
  public Size imageSize() {
    return image;
  }

  public boolean hasMargin() {
    return !image.equals(size);
  }

  /** The image and its margin. The array is this grid's own. */
  public float[] samples() {
    return samples;
  }

  /** The gradients of the image and its margin. */
  public Gradients gradients() {
    return Gradients.of(size, samples);
  }

  /** A new array with 1 at each observed pixel and 0 in the margin. */
  public float[] mask() {
    float[] mask = new float[size.area()];
    for (int row = 0; row < image.rows(); row++) {
      Arrays.fill(mask, row * size.cols(), row * size.cols() + image.cols(), 1);
    }
    return mask;
  }

  /** A new array with {@code down[row] · across[col]} at each pixel. */
  public float[] window(double[] down, double[] across) {
    float[] window = new float[size.area()];
    for (int row = 0; row < down.length; row++) {
      for (int col = 0; col < across.length; col++) {
        window[row * size.cols() + col] = (float) (down[row] * across[col]);
      }
    }
    return window;
  }

  /**
   * Moves the margin towards that of {@code model}, a better guess at what was not seen, by this
   * share of the way.
   */
  public void refillMargin(float[] model, double relaxation) {
    float share = (float) relaxation;
    for (int row = 0; row < size.rows(); row++) {
      int end = (row + 1) * size.cols();
      for (int i = row * size.cols() + (row < image.rows() ? image.cols() : 0); i < end; i++) {
        samples[i] += share * (model[i] - samples[i]);
      }
    }
  }

  /** Overwrites the observed part of a plane on this grid. */
  public void paste(Plane part, float[] plane) {
    for (int row = 0; row < part.rows(); row++) {
      Floats.fromDoubles(part.samples(), row * part.cols(), plane, row * size.cols(), part.cols());
    }
  }

  /** The observed part of any plane on this grid. */
  public Plane crop(float[] plane) {
    double[] part = new double[image.area()];
    for (int row = 0; row < image.rows(); row++) {
      Floats.toDoubles(plane, row * size.cols(), part, row * image.cols(), image.cols());
    }
    return Plane.wrap(image, part);
  }

  private static void ramp(float[] grid, int start, int stride, int seen, int length) {
    float last = grid[start + (seen - 1) * stride];
    for (int i = seen; i < length; i++) {
      grid[start + i * stride] = last + (grid[start] - last) * (i - seen + 1) / (length - seen + 1);
    }
  }
}
