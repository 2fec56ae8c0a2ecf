package org.bdrcs.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Size;

/**
 * A blur that varies smoothly, as A x = Σᵢ φᵢ (kᵢ ∗ x): the efficient filter flow of Hirsch, Sra,
 * Schölkopf and Harmeling (2010). kᵢ is the kernel at node i of an even grid, and φᵢ that node's
 * bilinear weight. The grid's margin is not observed, so A leaves it as it is.
 */
public final class FilterFlow implements BlurOperator {
  /** The pixels by which a pose's tap may move from one node to the next, through a sharp lens. */
  private static final double TRAVEL = 0.8;

  /** Closer nodes would spend nearly all the work on halos. */
  private static final int LEAST_PITCH = 24;

  private record Node(int row, int col, Spectrum transfer) {}

  private final Size grid;
  private final Size image;
  private final int pitch;
  private final Size patch;
  private final Fft fft;
  private final List<Node> nodes = new ArrayList<>();
  private final float[] window;
  private final float[] part;
  private final float[] sum;
  private final Spectrum work;

  public FilterFlow(PeriodicGrid planes, VaryingBlur blur) {
    grid = planes.size();
    image = planes.imageSize();
    Size kernel = blur.largestKernel();
    double travel = TRAVEL * Math.sqrt(1 + 4 * blur.softness());
    double wanted =
        Math.max(
            Math.max(LEAST_PITCH, kernel.longerSide() / 2.0),
            travel / blur.path().steepest(blur.frame()));
    pitch = (int) Math.min(image.shorterSide() / 2 + 1, wanted);
    patch =
        new Size(
            Fft.fastLength(2 * pitch + kernel.rows()), Fft.fastLength(2 * pitch + kernel.cols()));
    fft = Fft.of(patch);
    for (int row = 0; row < image.rows() - 1 + pitch; row += pitch) {
      for (int col = 0; col < image.cols() - 1 + pitch; col += pitch) {
        Kernel local =
            blur.kernelAt(Math.min(row, image.rows() - 1), Math.min(col, image.cols() - 1));
        nodes.add(new Node(row, col, fft.forwardBox(local.taps(), local.size())));
      }
    }
    window =
        Floats.generate(
            patch.area(),
            i ->
                weight(i / patch.cols() - patch.rows() / 2)
                    * weight(i % patch.cols() - patch.cols() / 2));
    part = new float[patch.area()];
    sum = new float[grid.area()];
    work = fft.newSpectrum();
  }

  @Override
  public void apply(float[] plane) {
    Arrays.fill(sum, 0);
    for (Node node : nodes) {
      eachRun(node, false, (at, in, count) -> System.arraycopy(plane, at, part, in, count));
      fft.forward(part, work);
      work.setProduct(node.transfer, work);
      fft.inverse(work, part);
      Floats.multiply(part, window, part);
      eachRun(node, true, (at, in, count) -> Floats.add(part, in, sum, at, count));
    }
    for (int row = 0; row < image.rows(); row++) {
      System.arraycopy(sum, row * grid.cols(), plane, row * grid.cols(), image.cols());
    }
  }

  @Override
  public void adjoint(float[] plane) {
    Arrays.fill(sum, 0);
    for (Node node : nodes) {
      Arrays.fill(part, 0);
      eachRun(node, true, (at, in, count) -> System.arraycopy(plane, at, part, in, count));
      Floats.multiply(part, window, part);
      fft.forward(part, work);
      work.setConjugateProduct(node.transfer, work);
      fft.inverse(work, part);
      eachRun(node, false, (at, in, count) -> Floats.add(part, in, sum, at, count));
    }
    System.arraycopy(sum, 0, plane, 0, sum.length);
  }

  private interface Run {
    void copy(int inGrid, int inPatch, int count);
  }

  /** Visits the rows of a node's patch, which wraps around the grid, or of its weighted part. */
  private void eachRun(Node node, boolean weighted, Run run) {
    int top = node.row - patch.rows() / 2;
    int left = node.col - patch.cols() / 2;
    int endRow = weighted ? Math.min(image.rows(), node.row + pitch) : top + patch.rows();
    int endCol = weighted ? Math.min(image.cols(), node.col + pitch) : left + patch.cols();
    for (int row = weighted ? Math.max(0, node.row - pitch) : top; row < endRow; row++) {
      int start = Math.floorMod(row, grid.rows()) * grid.cols();
      int col = weighted ? Math.max(0, node.col - pitch) : left;
      while (col < endCol) {
        int wrapped = Math.floorMod(col, grid.cols());
        int count = Math.min(endCol - col, grid.cols() - wrapped);
        run.copy(start + wrapped, (row - top) * patch.cols() + col - left, count);
        col += count;
      }
    }
  }

  private double weight(int distance) {
    return Math.max(0, 1 - Math.abs(distance) / (double) pitch);
  }
}
