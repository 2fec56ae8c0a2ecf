package org.bdrcs.wavelet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.bdrcs.image.Size;

/**
 * The orthonormal multi-level Haar basis of an image of any size, or some of its functions.
 *
 * <p>Level l cuts the image into cells of 2^l pixels a side. Where the last cell is shorter, the
 * step beside it is weighted by the two lengths (the unbalanced Haar basis of Girardi and Sweldens,
 * 1997). So there are as many functions as pixels, a constant has no detail, and {@link #analyse}
 * is exactly the adjoint of {@link #synthesise}.
 *
 * <p>Coefficients run from coarse to fine. A transform costs one pass over the pixels, and a few
 * operations for each function that is kept. An instance owns a workspace and is not thread-safe.
 */
public final class Haar {
  /** The grid of cells at each level; level 0 is the image. */
  private final Size[] grids;

  /** The functions that are constant on the cells of each grid, but not on those of the next. */
  private final Subband[][] bands;

  private final int size;
  private final double[][] cells;

  private Haar(Size[] grids, Subband[][] bands) {
    this.grids = grids;
    this.bands = bands;
    size = Arrays.stream(bands).flatMap(Arrays::stream).mapToInt(Subband::size).sum();
    cells = new double[grids.length][];
    Arrays.setAll(cells, level -> new double[level == 0 ? 0 : grids[level].area()]);
  }

  /** The whole basis. Levels past the one at which a cell covers the image add nothing. */
  public static Haar of(Size image, int levels) {
    int top = Math.min(levels, Integer.SIZE - Integer.numberOfLeadingZeros(image.longerSide() - 1));
    int rows = image.rows();
    int cols = image.cols();
    Size[] grids = new Size[top + 1];
    Subband[][] bands = new Subband[top + 1][];
    for (int level = 0; level <= top; level++) {
      int cell = 1 << level;
      grids[level] = new Size((rows - 1) / cell + 1, (cols - 1) / cell + 1);
      int gridCols = grids[level].cols();
      List<Subband> found = new ArrayList<>();
      if (level == top) {
        addProducts(
            AxisBasis.constants(rows, cell), AxisBasis.constants(cols, cell), gridCols, found);
      } else {
        addProducts(AxisBasis.means(rows, cell), AxisBasis.steps(cols, cell), gridCols, found);
        addProducts(AxisBasis.steps(rows, cell), AxisBasis.means(cols, cell), gridCols, found);
        addProducts(AxisBasis.steps(rows, cell), AxisBasis.steps(cols, cell), gridCols, found);
      }
      bands[level] = found.toArray(Subband[]::new);
    }
    return new Haar(grids, bands);
  }

  /** The functions whose indices pass the test, in the same order. */
  public Haar keeping(IntPredicate index) {
    Subband[][] kept = new Subband[bands.length][];
    int offset = 0;
    for (int level = bands.length - 1; level >= 0; level--) {
      kept[level] = bands[level].clone();
      for (int b = 0; b < kept[level].length; b++) {
        int first = offset;
        kept[level][b] = bands[level][b].keeping(i -> index.test(first + i));
        offset += bands[level][b].size();
      }
    }
    return new Haar(grids, kept);
  }

  /** The functions whose coefficients in an image reach a share of the largest, in magnitude. */
  public Haar strongIn(double[] image, double share) {
    double[] magnitudes = Arrays.stream(analyse(image)).map(Math::abs).toArray();
    double least = share * Arrays.stream(magnitudes).max().orElse(0);
    return keeping(i -> magnitudes[i] >= least);
  }

  /** The number of functions. */
  public int size() {
    return size;
  }

  /** Overwrites {@code image} with the sum of the functions, each times its coefficient. */
  public void synthesise(double[] coefficients, double[] image) {
    int top = grids.length - 1;
    int offset = 0;
    for (int level = top; level >= 0; level--) {
      double[] heights = level == 0 ? image : cells[level];
      if (level == top) {
        Arrays.fill(heights, 0);
      } else {
        upsample(cells[level + 1], grids[level], heights);
      }
      for (Subband band : bands[level]) {
        band.synthesise(heights, coefficients, offset);
        offset += band.size();
      }
    }
  }

  /** Adds each function's inner product with {@code image} to its coefficient. */
  public void analyse(double[] image, double[] coefficients) {
    int offset = size;
    for (int level = 0; level < grids.length; level++) {
      double[] sums = level == 0 ? image : cells[level];
      for (int b = bands[level].length - 1; b >= 0; b--) {
        offset -= bands[level][b].size();
        bands[level][b].analyse(sums, coefficients, offset);
      }
      if (level + 1 < grids.length) {
        sumCells(sums, grids[level], cells[level + 1]);
      }
    }
  }

  /** Each function's inner product with {@code image}, in a new array. */
  public double[] analyse(double[] image) {
    double[] coefficients = new double[size];
    analyse(image, coefficients);
    return coefficients;
  }

  private static void addProducts(
      List<AxisBasis> down, List<AxisBasis> across, int gridCols, List<Subband> out) {
    for (AxisBasis vertical : down) {
      for (AxisBasis horizontal : across) {
        out.add(vertical.times(horizontal, gridCols));
      }
    }
  }

  /** Gives each cell of a grid the height of the coarser cell that holds it. */
  private static void upsample(double[] coarse, Size grid, double[] fine) {
    int cols = grid.cols();
    for (int row = 0; row < grid.rows(); row += 2) {
      int from = row / 2 * ((cols + 1) / 2);
      int to = row * cols;
      for (int pair = 0; pair < cols / 2; pair++) {
        double height = coarse[from + pair];
        fine[to + 2 * pair] = height;
        fine[to + 2 * pair + 1] = height;
      }
      fine[to + cols - 1] = coarse[from + (cols - 1) / 2];
      if (row + 1 < grid.rows()) {
        System.arraycopy(fine, to, fine, to + cols, cols);
      }
    }
  }

  /** The adjoint of {@link #upsample}. */
  private static void sumCells(double[] fine, Size grid, double[] coarse) {
    int cols = grid.cols();
    for (int row = 0; row < grid.rows(); row += 2) {
      int to = row / 2 * ((cols + 1) / 2);
      int upper = row * cols;
      // A last row without a partner is added to itself, and halved.
      int lower = row + 1 < grid.rows() ? upper + cols : upper;
      double share = lower == upper ? 0.5 : 1;
      for (int pair = 0; pair < cols / 2; pair++) {
        double above = fine[upper + 2 * pair] + fine[upper + 2 * pair + 1];
        double below = fine[lower + 2 * pair] + fine[lower + 2 * pair + 1];
        coarse[to + pair] = share * (above + below);
      }
      if (cols % 2 == 1) {
        coarse[to + cols / 2] = share * (fine[upper + cols - 1] + fine[lower + cols - 1]);
      }
    }
  }
}
