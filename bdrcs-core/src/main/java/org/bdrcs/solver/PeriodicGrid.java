package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * An image in the top left corner of a periodic grid. For an open border the grid has a margin
 * wider than the kernel, whose pixels were not observed and start as a ramp between opposite edges.
 */
public final class PeriodicGrid {
  private static final int SPARE_MARGIN = 4;

  private final Size image;
  private final Plane filled;

  private PeriodicGrid(Size image, Plane filled) {
    this.image = image;
    this.filled = filled;
  }

  public static PeriodicGrid of(Plane image, Size kernel, Boundary boundary) {
    if (boundary == Boundary.CIRCULAR) {
      return new PeriodicGrid(image.size(), image.copy());
    }
    int rows = Fft.fastLength(image.rows() + kernel.rows() + SPARE_MARGIN);
    int cols = Fft.fastLength(image.cols() + kernel.cols() + SPARE_MARGIN);
    double[] grid = new double[rows * cols];
    for (int row = 0; row < image.rows(); row++) {
      System.arraycopy(image.samples(), row * image.cols(), grid, row * cols, image.cols());
      ramp(grid, row * cols, 1, image.cols(), cols);
    }
    for (int col = 0; col < cols; col++) {
      ramp(grid, col, cols, image.rows(), rows);
    }
    return new PeriodicGrid(image.size(), Plane.wrap(new Size(rows, cols), grid));
  }

  public Size size() {
    return filled.size();
  }

  /** The size of the observed part. */
  public Size imageSize() {
    return image;
  }

  public boolean hasMargin() {
    return !image.equals(size());
  }

  /** The image and its margin. The array is this grid's own. */
  public double[] samples() {
    return filled.samples();
  }

  /** A new array with 1 at each observed pixel and 0 in the margin. */
  public double[] mask() {
    double[] mask = new double[size().area()];
    for (int row = 0; row < image.rows(); row++) {
      Arrays.fill(mask, row * filled.cols(), row * filled.cols() + image.cols(), 1);
    }
    return mask;
  }

  /** Replaces the margin by that of {@code model}, a better guess at what was not seen. */
  public void refillMargin(double[] model) {
    int cols = filled.cols();
    for (int row = 0; row < filled.rows(); row++) {
      int seen = row < image.rows() ? image.cols() : 0;
      System.arraycopy(model, row * cols + seen, samples(), row * cols + seen, cols - seen);
    }
  }

  /** The observed part of any plane on this grid. */
  public Plane crop(double[] plane) {
    return Plane.wrap(size(), plane).crop(Region.whole(image));
  }

  private static void ramp(double[] grid, int start, int stride, int seen, int length) {
    double last = grid[start + (seen - 1) * stride];
    for (int i = seen; i < length; i++) {
      grid[start + i * stride] = last + (grid[start] - last) * (i - seen + 1) / (length - seen + 1);
    }
  }
}
